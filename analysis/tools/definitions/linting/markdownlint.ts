import { filesOrFolders } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

const FORMATS = '{jsonc,json,yaml,yml,cjs,mjs}';

export const markdownlint: Tool = {
  name: 'markdownlint',
  title: 'markdownlint',
  docs: 'https://github.com/DavidAnson/markdownlint-cli2#configuration',
  packages: ['markdownlint-cli', 'markdownlint-cli2'],
  config: [`**/.markdownlint{,-cli2}.${FORMATS}`, '.markdownlintrc'],
  manifestKey: 'markdownlint-cli2',
  fields: {
    customRules: 'module',
    markdownItPlugins: 'module',
    outputFormatters: { as: 'module', builtin: ['markdownlint-cli2-formatter-default'] },
  },
  *read(config, context) {
    for (const base of config.get('extends').or(config.get('config', 'extends')).strings()) {
      // Both commands bring the library and its styles along.
      yield context.configs(base, { isOptional: base.text.startsWith('markdownlint/') });
    }
    if (config.get('outputFormatters').isSet)
      yield context.implies('markdownlint-cli2-formatter-default');
  },
  commands: {
    markdownlint: {
      flags: { '-c --config': 'config' },
      valued: '-r --rules',
      read: (args, context) => [
        context.modules(filesOrFolders(args.get('-r --rules'), context), { isOptional: true }),
      ],
    },
    'markdownlint-cli2': { flags: { '--config': 'config' } },
  },
};
