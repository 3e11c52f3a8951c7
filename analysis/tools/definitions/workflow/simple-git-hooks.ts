import type { Tool } from '../../tool.ts';

export const simpleGitHooks: Tool = {
  name: 'simple-git-hooks',
  title: 'simple-git-hooks',
  docs: 'https://github.com/toplenboren/simple-git-hooks#additional-configuration-options',
  packages: ['simple-git-hooks'],
  config: ['{,.}simple-git-hooks.{js,cjs,mjs,json}'],
  manifestKey: 'simple-git-hooks',
  read: (config, context) =>
    config
      .entries()
      .filter(([hook]) => hook.text !== 'preserveUnused')
      .map(([, script]) => context.commands(script, { isBareShell: true })),
};
