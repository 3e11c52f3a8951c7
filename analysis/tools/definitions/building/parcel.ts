import { absolute } from '../../../project/config-files/data.ts';
import type { Tool } from '../../tool.ts';
import { inputsOf, words } from '../support.ts';

const PIPELINES = words(
  'extends resolvers transformers bundler namers runtimes packagers optimizers compressors reporters validators',
);

/** What Parcel and its default config bring with them. */
const BUNDLED = new RegExp(
  `^@parcel/(.+-default|reporter-(cli|dev-server)|transformer-(${words('babel css html image js json postcss posthtml raw react-refresh-wrap svg').join('|')}))$`,
);

export const parcel: Tool = {
  name: 'parcel',
  title: 'Parcel',
  docs: 'https://parceljs.org/features/plugins/',
  packages: ['parcel', 'parcel-bundler', '@parcel/core'],
  config: ['.parcelrc'],
  // It installs these by itself, when a file or one of Node's modules calls for them.
  implies: [
    '@parcel/transformer-*',
    '@parcel/packager-*',
    '@parcel/optimizer-*',
    'process',
    'buffer',
  ],
  *setup(context) {
    const manifest = context.load('package.json');
    yield context.production([manifest.get('source'), manifest.get('targets', '*', 'source')]);
    yield context.aliases(manifest.get('alias'));
    yield context.alias('~', absolute(context.dir));
  },
  *read(config, context) {
    const names = PIPELINES.flatMap((key) => inputsOf(config.get(key))).flatMap((list) =>
      list.strings(),
    );
    for (const name of names)
      yield context.modules(name, { builtin: ['...'], isOptional: BUNDLED.test(name.text) });
  },
  commands: {
    parcel: {
      subcommands: 'serve watch build',
      flags: { '--config': 'config', '--reporter': 'module' },
      valued:
        '-p --port --host --dist-dir -d --out-dir --public-url --target --cache-dir --log-level',
      positionals: 'production',
    },
  },
};
