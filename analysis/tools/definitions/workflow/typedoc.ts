import type { Tool } from '../../tool.ts';

export const typedoc: Tool = {
  name: 'typedoc',
  title: 'TypeDoc',
  docs: 'https://typedoc.org/documents/Options.Configuration.html',
  packages: ['typedoc'],
  config: ['{,.config/}typedoc{,.config}.{json,jsonc,js,cjs,mjs}'],
  manifestKey: ['typedocOptions', 'typedoc'],
  fields: {
    extends: 'config',
    plugin: { as: 'module', builtin: ['none'] },
    customJs: 'entry',
    customCss: 'entry',
  },
  *read(config, context) {
    yield context.entry(config.get('entryPoints'), { exports: 'public' });
    yield context.implies(config.get('theme'));
  },
  hosts: {
    typescript: (config, context) => [context.delegate('typedoc', config.get('typedocOptions'))],
  },
  commands: {
    typedoc: {
      flags: { '--options': 'config', '--plugin': { as: 'module', builtin: ['none'] } },
      valued: '--out --json --html --tsconfig --readme --name --theme --exclude --entryPoints',
      read: (args, context) => [
        context.entry([args.positionals, args.get('--entryPoints')], { exports: 'public' }),
      ],
    },
  },
};
