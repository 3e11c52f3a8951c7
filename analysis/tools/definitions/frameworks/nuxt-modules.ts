import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Claims } from '../../tool.ts';
import type { Layer } from './nuxt-layer.ts';

const ICONS = ['@iconify-json/*', '@iconify/json'];

/** The packages that a module loads where they are installed. */
const LOADED_BY: Record<string, string[]> = {
  '@nuxt/ui*': [...ICONS, 'tailwindcss'],
  '@nuxt/icon': ICONS,
  '@nuxt/content': ['better-sqlite3', 'sqlite3', '@libsql/client', '@electric-sql/pglite', 'pg'],
  '@nuxt/image': ['sharp', 'ipx'],
  '@nuxt/eslint': ['eslint'],
  '@nuxtjs/tailwindcss': ['tailwindcss'],
  '@unocss/nuxt': ['unocss', '@unocss/reset'],
  '@vueuse/nuxt': ['@vueuse/*'],
  '@pinia/nuxt': ['pinia'],
  '@nuxthub/core': [
    'wrangler',
    'drizzle-kit',
    'drizzle-orm',
    '@libsql/client',
    '@electric-sql/pglite',
    'postgres',
  ],
  'nuxt-og-image': [...ICONS, 'satori', '@resvg/*', '@takumi-rs/*', 'sharp'],
};

/** The files that a module finds by name. */
const READ_BY: Record<string, string> = {
  '@nuxt/content': `{content,{,app/}mdc}.config.${SCRIPT}`,
  '@nuxtjs/mdc': `{,app/}mdc.config.${SCRIPT}`,
  '@nuxtjs/tailwindcss': '{,app/}assets/css/tailwind.css',
  '@nuxtjs/mcp-toolkit': `server/mcp/**/*.${SCRIPT}`,
  '@nuxthub/core': `server/db/schema{,.*,/*}.${SCRIPT}`,
  '@sentry/nuxt': `sentry.{client,server}.config.${SCRIPT}`,
  '@formkit/nuxt': `formkit.config.${SCRIPT}`,
  'vuetify-nuxt-module': `vuetify.config.${SCRIPT}`,
};

/** https://nuxt.com/docs/guide/concepts/modules */
export function* readModules({ config, root, locate, folders, paths }: Layer): Claims {
  const names = ['modules', 'buildModules'].flatMap((key) => config.get(key).names().map(locate));
  yield root.modules(names, { isProduction: true });
  // A module adds its plugins, components and handlers by paths that it works out itself.
  const everything = `**/*.{vue,${SOURCE}}`;
  for (const folder of folders('dir.modules', 'modules')) yield folder.production(everything);
  for (const { text } of names.filter((name) => /^[./]/.test(name.text)))
    yield root.at(text).production([`runtime/${everything}`, `../runtime/${everything}`]);

  for (const [name, packages] of Object.entries(LOADED_BY)) {
    if (root.lists(name)) yield root.with({ isProduction: true }).implies(packages);
  }
  // NuxtHub writes these into node_modules.
  if (root.lists('@nuxthub/core'))
    yield root.virtual(['@nuxthub/db*', '@nuxthub/kv', '@nuxthub/blob']);
  for (const [name, pattern] of Object.entries(READ_BY)) {
    if (root.lists(name)) yield root.production(pattern);
  }
  yield root.production(
    paths([
      config.get('image', 'providers', '*', 'provider'),
      config.get('tailwindcss', 'cssPath'),
      config.get('tailwindcss', 'configPath'),
      config.get('content', 'build', 'transformers'),
      config.get('apollo', 'clients', '*'),
    ]),
  );
  const markdown = config
    .get('content', 'build', 'markdown')
    .or(config.get('content', 'markdown'), config.get('mdc'));
  const plugins = [markdown.get('remarkPlugins'), markdown.get('rehypePlugins')];
  yield root.implies(plugins.flatMap((list) => [list.names(), list.keys()]));
}
