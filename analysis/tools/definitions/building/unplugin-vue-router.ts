import type { Tool } from '../../tool.ts';
import { foldersOf, inBundlers } from '../support.ts';

const PAGES = 'src/pages';
const ROUTE_TYPES = '{,src/}{typed-router,route-map}.d.ts';

export const unpluginVueRouter: Tool = {
  name: 'unplugin-vue-router',
  title: 'unplugin-vue-router',
  docs: 'https://uvr.esm.is/guide/configuration',
  // From version 5, Vue Router has the plugin built in.
  packages: ['unplugin-vue-router', 'vue-router'],
  *setup(context) {
    yield context.ignore(ROUTE_TYPES);
    if (context.lists('unplugin-vue-router') || context.glob(ROUTE_TYPES).length > 0)
      yield context.production(`${PAGES}/**/*.vue`);
  },
  hosts: inBundlers('*vue-router/vite', function* (options, context) {
    const dirs = options.get('routesFolder');
    const endings = options
      .get('extensions')
      .or(dirs.get('extensions'))
      .strings()
      .map(({ text }) => text);
    for (const folder of foldersOf(dirs.or(dirs.get('src')), PAGES, context))
      yield folder.production(['.vue', ...endings].map((ending) => `**/*${ending}`));
    yield context.ignore(options.get('dts'));
  }),
};
