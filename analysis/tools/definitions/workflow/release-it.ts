import { SCRIPT } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const releaseIt: Tool = {
  name: 'release-it',
  title: 'release-it',
  docs: 'https://github.com/release-it/release-it/blob/main/docs/configuration.md',
  packages: ['release-it'],
  config: [`{,.config/}.release-it.{json,jsonc,yaml,yml,toml,${SCRIPT}}`],
  manifestKey: 'release-it',
  relativeTo: 'cwd',
  fields: {
    extends: { as: 'config', builtin: ['*:*'] },
    'hooks.*': 'command',
    'git.changelog': 'command',
    'github.releaseNotes': { as: 'command', isOptional: true },
    'gitlab.releaseNotes': { as: 'command', isOptional: true },
  },
  *read(config, context) {
    yield context.modules(config.get('plugins').keys());
    const preset = config.get('plugins', '*', 'preset');
    yield context.implies(
      rewrite(preset.or(preset.get('name')), (name) => `conventional-changelog-${name}`),
    );
  },
  commands: { 'release-it': { flags: { '-c --config': 'config' } } },
};
