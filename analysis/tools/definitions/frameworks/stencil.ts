import { absolute } from '../../../project/config-files/data.ts';
import type { Tool } from '../../tool.ts';
import { foldersOf, readStyleUrls } from '../support.ts';

export const stencil: Tool = {
  name: 'stencil',
  title: 'Stencil',
  docs: 'https://stenciljs.com/docs/config',
  packages: ['@stencil/core'],
  config: ['stencil.config.{ts,js}'],
  *read(file, context) {
    const config = file.exported('config').or(file);
    yield context.production([config.get('globalScript'), config.get('globalStyle')]);
    yield context.delegate('jest', config.get('testing'));
    for (const source of foldersOf(config.get('srcDir'), 'src', context)) {
      // The compiler collects every class that has the decorator.
      const isComponent = (path: string): boolean =>
        context.project.tree.text(path)?.includes('@Component(') ?? false;
      const components = source.glob('**/*.tsx').filter(isComponent);
      yield* readStyleUrls(components, context);
      yield source.production(['index.{ts,html}', components.map(absolute)]);
      yield source.entry('**/*.{spec,e2e}.{ts,tsx}');
      yield source.ignore('components.d.ts');
    }
  },
  commands: {
    stencil: {
      subcommands: 'build test docs generate',
      flags: { '-c --config': 'config' },
      *read({ subcommand }, context) {
        if (subcommand === 'test')
          yield context.implies(['jest', 'jest-cli', '@types/jest', 'puppeteer']);
      },
    },
  },
};
