import { absolute } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { dirname } from '../../../tree/paths.ts';
import { SOURCE } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

const MANIFESTS = '{,src/,app/,public/,static/,source/,extension/}manifest{,.*}.json';

const FILES = [
  'background.service_worker',
  'background.scripts',
  'background.page',
  'content_scripts.js',
  'content_scripts.css',
  'action.default_popup',
  'browser_action.default_popup',
  'page_action.default_popup',
  'options_page',
  'options_ui.page',
  'devtools_page',
  'side_panel.default_path',
  'sidebar_action.default_panel',
  'chrome_url_overrides.*',
  'sandbox.pages',
  'user_scripts.api_script',
  'web_accessible_resources',
  'web_accessible_resources.resources',
];

export const webExtension: Tool = {
  name: 'web-extension',
  title: 'Browser extensions',
  docs: 'https://developer.mozilla.org/docs/Mozilla/Add-ons/WebExtensions/manifest.json',
  packages: ['web-ext'],
  files: [MANIFESTS],
  config: ['web-ext{-,.}config.{js,cjs,mjs}'],
  *setup(context) {
    for (const path of context.glob(MANIFESTS))
      yield* readManifest(context.load(absolute(path)), context);
  },
};

function* readManifest(manifest: Value, context: Context): Claims {
  // A web app's manifest has the same name.
  if (!manifest.get('manifest_version').isSet) return;
  const paths = FILES.flatMap((key) => manifest.get(...key.split('.')).strings());
  // It names what the build writes, usually from a source of the same name.
  const sources = rewrite(
    paths.filter(({ text }) => /\w/.test(text)),
    (path) => path.replace(/^\//, '').replace(/\.js$/, `.${SOURCE}`),
  );
  for (const place of [
    context,
    context.at('src'),
    context.at(absolute(dirname(manifest.file.path))),
  ])
    yield place.production(sources);
}
