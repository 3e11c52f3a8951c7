import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const lit: Tool = {
  name: 'lit',
  title: 'Lit',
  docs: 'https://lit.dev/docs/localization/cli-and-config/',
  packages: ['lit', 'lit-element', '@lit/*'],
  config: ['lit-localize.json'],
  *read(config, context) {
    // lit-localize writes these, and the app loads them by the name of a locale.
    const output = config.get('output');
    const written = [
      output.get('localeCodesModule'),
      rewrite(output.get('outputDir'), (dir) => `${dir}/*.{js,ts}`),
    ];
    yield context.production(written);
    yield context.ignore(written);
  },
  commands: { 'lit-localize': { flags: { '--config': 'config' } } },
};
