import { absolute, isAbsolute } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { foldersOf, optionsOf, serve, words } from '../support.ts';

const PAGE_EXPORTS = words(`default getStaticPaths prerender partial
  GET HEAD POST PUT PATCH DELETE OPTIONS ALL`);

/** The calls by which an integration adds a file to the site. */
const INJECTIONS = ['injectRoute', 'addMiddleware', 'addClientDirective', 'addDevToolbarApp'];

export const astro: Tool = {
  name: 'astro',
  title: 'Astro',
  docs: 'https://docs.astro.build/en/reference/configuration-reference/',
  packages: ['astro'],
  config: [`astro.config.${SCRIPT}`],
  relativeTo: 'cwd',
  ignore: ['.astro/**'],
  implies: ['sharp'],
  fields: {
    'image.service.entrypoint': { as: 'module', isProduction: true },
    'image.endpoint.entrypoint': { as: 'module', isProduction: true },
    'session.driver.entrypoint': { as: 'module', isProduction: true },
    'markdown.remarkPlugins': 'module',
    'markdown.rehypePlugins': 'module',
  },
  *read(config, context) {
    const root = context.at(config.get('root'));
    for (const source of foldersOf(config.get('srcDir'), 'src', root))
      yield* readSources(source, root);
    for (const folder of foldersOf(config.get('publicDir'), 'public', root)) yield* serve(folder);
    yield root.delegate('vite', config.get('vite'));
    yield* readIntegrations(config, root);
  },
  commands: {
    astro: {
      subcommands: 'dev build preview check sync add db',
      flags: { '--config': 'config' },
      valued: '--root --site --base --port --host --mode --outDir',
      *read(args, context) {
        if (args.subcommand === 'check') yield context.implies(['@astrojs/check', 'typescript']);
        for (const root of args.get('--root')) yield context.cd(root).run('astro');
      },
    },
  },
};

function* readSources(source: Context, root: Context): Claims {
  yield source.production(['pages/**/*.{astro,md,mdx,html,js,mjs,ts}', '!pages/**/_*'], {
    exports: PAGE_EXPORTS,
  });
  yield source.production(`middleware{,/index}.${SCRIPT}`, { exports: ['onRequest'] });
  yield source.production(`actions{,/index}.${SCRIPT}`, { exports: ['server'] });
  yield source.production('content/**/*.mdx');

  const collections = `{content.config,content/config,live.config}.${SCRIPT}`;
  yield source.production(collections, { exports: ['collections'] });
  for (const path of source.glob(collections)) {
    for (const loader of optionsOf(source.load(absolute(path)), 'astro/loaders', 'glob')) {
      for (const base of loader.get('base').strings()) yield root.at(base).production('**/*.mdx');
    }
  }
}

function* readIntegrations(config: Value, root: Context): Claims {
  for (const options of optionsOf(config, '@astrojs/*')) {
    const files = [
      options.get('appEntrypoint'),
      options.get('entrypoint'),
      options.get('configFile'),
      options.get('workerEntryPoint', 'path'),
    ];
    // A leading slash is the project's root.
    yield root.production(
      files.map((file) =>
        rewrite(file, (path) => (isAbsolute(path) ? path : path.replace(/^\//, ''))),
      ),
    );
    yield root.delegate('babel', options.get('babel'));
  }
  for (const options of INJECTIONS.flatMap((name) => optionsOf(config, '*', name)))
    yield root.modules(options.get('entrypoint'), { isProduction: true, isOptional: true });
  if (root.lists('astro-icon')) yield root.implies(['@iconify-json/*', '@iconify/json']);
}
