import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const qwik: Tool = {
  name: 'qwik',
  title: 'Qwik',
  docs: 'https://qwik.dev/docs/project-structure/',
  packages: ['@builder.io/qwik', '@qwik.dev/core'],
  entry: [`adapters/*/vite.config.${SCRIPT}`],
  virtual: ['@qwik-*'],
  *setup(context) {
    yield* readSources(context.at('src'));
    yield* readRoutes(context.at('src/routes'));
  },
  hosts: {
    *vite(config, context) {
      for (const options of optionsOf(config, '*', 'qwikVite')) {
        for (const dir of options.get('srcDir').strings()) {
          yield* readSources(context.at(dir));
          yield* readRoutes(context.at(dir).at('routes'));
        }
        yield context.production([options.get('client', 'input'), options.get('ssr', 'input')]);
      }
      for (const options of ['qwikCity', 'qwikRouter'].flatMap((name) =>
        optionsOf(config, '*', name),
      )) {
        for (const dir of options.get('routesDir').strings()) yield* readRoutes(context.at(dir));
      }
    },
  },
  commands: { qwik: {} },
};

function* readSources(source: Context): Claims {
  yield source.production(`{root,entry.*}.${SOURCE}`);
}

function* readRoutes(routes: Context): Claims {
  yield routes.production([
    `**/{index,layout,plugin,service-worker,404,error}*.${SOURCE}`,
    '**/*.{md,mdx}',
  ]);
}
