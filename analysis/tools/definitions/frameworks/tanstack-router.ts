import type { Value } from '../../../project/config-files/value.ts';
import { SOURCE } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { foldersOf, inBundlers } from '../support.ts';

const START = '@tanstack/*-start';

export const tanstackRouter: Tool = {
  name: 'tanstack-router',
  title: 'TanStack Router',
  docs: 'https://tanstack.com/router/latest/docs/api/file-based-routing',
  packages: ['@tanstack/*-router', '@tanstack/router-*', START],
  config: ['tsr.config.json'],
  virtual: ['*/routeTree.gen', '*/routeTree.gen.ts', '*/routeTree.gen.js'],
  read: (config, context) => readRouter(config, 'src', context),
  *setup(context) {
    if (context.lists(START))
      yield context.production(`{src,app}/{router,start,server,client,ssr}.${SOURCE}`);
  },
  hosts: inBundlers('@tanstack/*', function* (options, context) {
    yield* readRouter(options.or(options.get('tsr')), 'src', context);
    // The paths of TanStack Start begin in its source folder.
    const source = context.at([options.get('srcDirectory'), 'src']);
    yield* readRouter(options.get('router'), '.', source);
    for (const name of context.lists(START) ? ['router', 'start', 'server', 'client'] : [])
      yield source.production(options.get(name, 'entry'), { default: `${name}.${SOURCE}` });
  }),
  commands: { tsr: {} },
};

function* readRouter(options: Value, source: string, context: Context): Claims {
  const skipped = options.get('routeFileIgnorePrefix').string ?? '-';
  for (const routes of foldersOf(options.get('routesDirectory'), `${source}/routes`, context))
    yield routes.production([`**/*.{vue,${SOURCE}}`, `!**/${skipped}*`], {
      exports: ['Route', 'ServerRoute', 'default'],
    });
  const tree = { default: `${source}/routeTree.gen.{ts,js}` };
  yield context.production(options.get('generatedRouteTree'), tree);
  yield context.ignore(options.get('generatedRouteTree'), tree);
  yield context.entry(options.get('virtualRouteConfig'));
}
