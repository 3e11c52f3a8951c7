import { absolute } from '../../../project/config-files/data.ts';
import { rcFiles, SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const postcss: Tool = {
  name: 'postcss',
  title: 'PostCSS',
  docs: 'https://github.com/postcss/postcss-load-config',
  packages: ['postcss', 'postcss-cli'],
  config: [...rcFiles('postcss'), 'postcss.config.json'],
  manifestKey: 'postcss',
  fields: { parser: 'module', syntax: 'module', stringifier: 'module' },
  *read(config, context) {
    const plugins = config.get('plugins');
    // Nuxt's own plugins are configured here without being installed.
    const isOptional = context.isOptional || /nuxt\.config\./.test(config.file.path);
    if (Array.isArray(plugins.toPlain())) {
      yield context.modules(plugins, { isOptional });
      return;
    }
    const enabled = plugins.entries().filter(([, options]) => !options.isFalse);
    yield context.modules(
      enabled.map(([name]) => name),
      { isOptional },
    );
    yield context.entry([plugins.get('tailwindcss'), plugins.get('tailwindcss', 'config')]);
    yield context.production(plugins.get('@csstools/postcss-global-data', 'files'));
  },
  commands: {
    postcss: {
      flags: { '-u --use --parser --syntax --stringifier': 'module' },
      valued: '-o --output -d --dir --base --ext --env --config',
      positionals: 'production',
      *read(args, context) {
        for (const path of args.get('--config'))
          yield context.configs(
            context.glob([path, `${path.text}/postcss.config.${SCRIPT}`]).map(absolute),
          );
      },
    },
  },
};
