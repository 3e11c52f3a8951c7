import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const prettier: Tool = {
  name: 'prettier',
  title: 'Prettier',
  docs: 'https://prettier.io/docs/configuration',
  packages: ['prettier'],
  config: [
    `**/.prettierrc{,.json,.json5,.yaml,.yml,.toml,.${SCRIPT}}`,
    `**/prettier.config.${SCRIPT}`,
  ],
  manifestKey: 'prettier',
  fields: {
    plugins: 'module',
    'overrides.options.plugins': 'module',
    tailwindConfig: 'entry',
    tailwindStylesheet: 'entry',
  },
  *read(config, context) {
    // The whole config may be the name of a shared one.
    yield context.configs(config.strings());
    // Until version 3, it loaded every plugin that was installed.
    const own = context.workspace.manifest.dependencies.find(({ name }) => name === 'prettier');
    if (/^\D*[12]\./.test(own?.range ?? ''))
      yield context.implies(['prettier-plugin-*', '@prettier/plugin-*', '@*/prettier-plugin-*']);
  },
  commands: { prettier: { flags: { '--config': 'config', '--plugin': 'module' } } },
};
