import { absolute } from '../../../project/config-files/data.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { foldersOf, optionsOf, serve } from '../support.ts';
import { readApp, readRouteFolder, readRoutes } from './react-router.ts';

export const remix: Tool = {
  name: 'remix',
  title: 'Remix',
  docs: 'https://v2.remix.run/docs/file-conventions/remix-config',
  packages: ['@remix-run/dev'],
  config: [`remix.config.${SCRIPT}`],
  entry: ['remix.init/index.{js,ts}'],
  // The default entries import these.
  implies: ['isbot', 'react-dom', '@remix-run/node', '@remix-run/react'],
  fields: { server: 'production' },
  *read(config, context) {
    yield* serve(context.at('public'));
    for (const app of foldersOf(config.get('appDirectory'), 'app', context)) {
      yield* readApp(app);
      yield* readRouteFolder(app.at('routes'));
      yield* readRoutes(config, app);
      // Version 1 nests its routes in folders.
      if (/^\D*1\./.test(context.load('package.json').get('*', '@remix-run/dev').string ?? ''))
        yield app.production(`routes/**/*.${SOURCE}`);
      yield app.production(`routes.${SCRIPT}`);
      for (const path of app.glob(`routes.${SCRIPT}`))
        yield* readRoutes(app.load(absolute(path)), app);
    }
  },
  hosts: {
    *vite(config, context) {
      for (const options of optionsOf(config, '@remix-run/dev'))
        yield context.delegate('remix', options);
    },
  },
  commands: {
    remix: { flags: { '--config': { as: 'config', tool: 'vite' }, '-c --command': 'command' } },
  },
};
