import { absolute } from '../../../project/config-files/data.ts';
import { dirname } from '../../../tree/paths.ts';
import type { Tool } from '../../tool.ts';

const PLATFORM = '{,.linux,.windows,.macos,.android,.ios}';

export const tauri: Tool = {
  name: 'tauri',
  title: 'Tauri',
  docs: 'https://v2.tauri.app/reference/config/',
  packages: ['@tauri-apps/cli'],
  config: [`{,src-tauri/}tauri${PLATFORM}.conf.{json,json5}`, `{,src-tauri/}Tauri${PLATFORM}.toml`],
  relativeTo: 'cwd',
  ignore: ['src-tauri/{gen,target}/**'],
  *read(config, context) {
    for (const [key, hook] of config.get('build').entries()) {
      if (!key.text.startsWith('before')) continue;
      yield context.cd(hook.get('cwd')).commands([hook, hook.get('script')]);
    }
    // A front end without a build step is served as it stands.
    const beside = context.at(absolute(dirname(config.file.path)));
    const dirs = ['frontendDist', 'frontend-dist', 'distDir'].flatMap((key) =>
      config.get('build', key).strings(),
    );
    for (const dir of dirs) yield beside.at(dir).production('*.html');
  },
  commands: { tauri: {} },
};
