import { absolute } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { foldersOf, optionsOf, serve, words } from '../support.ts';

const ROUTE_EXPORTS = words(`default load actions entries prerender ssr csr trailingSlash config
  snapshot GET HEAD POST PUT PATCH DELETE OPTIONS fallback`);

export const sveltekit: Tool = {
  name: 'sveltekit',
  title: 'SvelteKit',
  docs: 'https://svelte.dev/docs/kit/configuration',
  packages: ['@sveltejs/kit'],
  virtual: ['$app/*', '$env/*', '$service-worker', '*/$types', '*/$types.js', '*/$types.d.ts'],
  ignore: ['.svelte-kit/**'],
  hosts: {
    svelte: (config, context) => readKit(config.get('kit'), context),
    *vite(config, context) {
      for (const options of optionsOf(config, '@sveltejs/kit/vite'))
        yield* readKit(options.or(options.get('kit')), context);
    },
  },
  *setup(context) {
    // Without Svelte in the list there is no host, and the defaults still hold.
    if (!context.lists('svelte'))
      yield* readKit(context.load('svelte.config.js').get('kit'), context);
  },
  commands: { 'svelte-kit': {} },
};

function* readKit(kit: Value, context: Context): Claims {
  const files = kit.get('files');
  const source = context.at([files.get('src'), 'src']);
  const inSource = (path: string): string => absolute(source.path(path));
  for (const routes of foldersOf(files.get('routes'), inSource('routes'), context))
    yield routes.production('**/+{page,layout,error,server}{,@*}.*', { exports: ROUTE_EXPORTS });
  for (const params of foldersOf(files.get('params'), inSource('params'), context))
    yield params.production([`*.${SCRIPT}`, '!*.{test,spec}.*'], { exports: ['match'] });
  yield source.production([
    `{hooks,hooks.client,hooks.server,service-worker}{,/index}.${SCRIPT}`,
    `{instrumentation.server,env,params}.${SCRIPT}`,
  ]);
  yield context.production([files.get('hooks', '*'), files.get('serviceWorker')]);

  const libraries = foldersOf(files.get('lib'), inSource('lib'), context);
  yield context.alias(
    '$lib',
    libraries.map(({ dir }) => absolute(dir)),
  );
  yield context.aliases(kit.get('alias'));
  for (const assets of foldersOf(files.get('assets'), 'static', context)) yield* serve(assets);
}
