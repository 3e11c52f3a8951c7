import { absolute } from '../../../project/config-files/data.ts';
import { SOURCE } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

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
  sharedConfig: [MANIFESTS, 'web-ext{-,.}config.{js,cjs,mjs}'],
  *read(manifest, context) {
    // A web app's manifest has the same name.
    if (!manifest.get('manifest_version').isSet) return;
    const paths = FILES.flatMap((key) => manifest.get(...key.split('.')).strings());
    // It names what the build writes, usually from a source of the same name.
    const sources = rewrite(paths, (path) =>
      path.replace(/^\//, '').replace(/\.js$/, `.${SOURCE}`),
    );
    for (const dir of new Set([context.dir, context.cwd, `${context.cwd}/src`.replace(/^\//, '')]))
      yield context.at(absolute(dir)).production(sources.filter(({ text }) => text !== '*'));
  },
};
