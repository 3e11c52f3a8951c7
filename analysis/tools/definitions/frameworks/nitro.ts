import { absolute } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { foldersOf, optionsOf, runsIn, serve } from '../support.ts';
import { scanForExports } from '../building/unplugin-auto-import.ts';

/** The packages behind the storage drivers and database connectors that need one. */
const DRIVERS = new Map([
  ['redis', 'ioredis'],
  ['upstash', '@upstash/redis'],
  ['mongodb', 'mongodb'],
  ['s3', 'aws4fetch'],
  ['vercel-kv', '@vercel/kv'],
  ['vercel-blob', '@vercel/blob'],
  ['netlify-blobs', '@netlify/blobs'],
  ['postgresql', 'pg'],
  ['mysql2', 'mysql2'],
  ['libsql', '@libsql/client'],
  ['better-sqlite3', 'better-sqlite3'],
]);

export const nitro: Tool = {
  name: 'nitro',
  title: 'Nitro',
  docs: 'https://nitro.build/config',
  packages: ['nitro', 'nitropack', 'nitro-nightly'],
  config: [`nitro.config.${SCRIPT}`],
  virtual: ['#imports', '#nitro*', '#internal/nitro*', 'h3'],
  ignore: ['.nitro/**', '.output/**'],
  read: readProject,
  hosts: {
    *vite(config, context) {
      for (const options of [config.get('nitro'), ...optionsOf(config, 'nitro/vite')])
        yield context.delegate('nitro', options);
    },
  },
  commands: {
    nitro: {
      subcommands: 'dev build prepare preview',
      valued: '--preset --port --host',
      read: runsIn('nitro'),
    },
  },
};

function* readProject(config: Value, context: Context): Claims {
  // Nuxt runs its own Nitro, in folders of its own.
  if (!config.isSet && context.lists('nuxt')) return;
  yield context.production(`server.${SOURCE}`);
  yield* serve(context.at('public'));
  const option = config.get('serverDir').or(config.get('srcDir'));
  for (const server of foldersOf(option, ['.', 'server'], context)) {
    const locate = (path: Text): Text => ({ ...path, text: path.text.replace(/^[~@]\//, './') });
    yield* readServer(config, server, locate);
    if (!config.isSet) continue;
    for (const from of ['~', '@']) yield context.alias(from, absolute(server.dir));
    for (const from of ['~~', '@@']) yield context.alias(from, absolute(context.dir));
  }
}

/** The folder that Nitro scans, and the options that add to it. */
export function* readServer(config: Value, server: Context, locate: (path: Text) => Text): Claims {
  const paths = (...keys: string[]): Text[] =>
    config
      .get(...keys)
      .strings()
      .map(locate);
  for (const folder of [server, ...paths('scanDirs').map((dir) => server.at(dir))]) {
    yield folder.production([
      `{api,routes,middleware,plugins,tasks,modules}/**/*.${SOURCE}`,
      [...paths('apiDir'), ...paths('routesDir')].map(({ text }) => `${text}/**/*.${SOURCE}`),
    ]);
    yield scanForExports('utils/**', folder);
    yield folder.ignore('assets/**');
  }
  const handlers = ['handlers', 'devHandlers', 'renderer'].map((key) => paths(key, 'handler'));
  const files = ['plugins', 'errorHandler', 'entry', 'serverEntry', 'renderer'].map((key) =>
    paths(key),
  );
  for (const base of [server, server.at(absolute(server.cwd))]) {
    yield base.production([handlers, files, paths('routes', '*'), paths('tasks', '*', 'handler')]);
    for (const dir of paths('imports', 'dirs')) yield scanForExports(dir, base);
  }
  const root = server.at(absolute(server.cwd));
  yield root.modules(paths('modules'), { isOptional: true });
  yield root.aliases(config.get('alias'));
  yield root.virtual(config.get('virtual').keys());
  const drivers = [
    paths('storage', '*', 'driver'),
    paths('devStorage', '*', 'driver'),
    paths('database', '*', 'connector'),
  ];
  yield root.implies(drivers.flat().map(({ text }) => DRIVERS.get(text)));
}
