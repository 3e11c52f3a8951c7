import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { foldersOf, serve } from '../support.ts';

export const electronVite: Tool = {
  name: 'electron-vite',
  title: 'electron-vite',
  docs: 'https://electron-vite.org/guide/dev',
  packages: ['electron-vite'],
  config: [`electron.vite.config.${SCRIPT}`],
  relativeTo: 'cwd',
  implies: ['electron', 'vite'],
  production: [`src/main/{index,main}.${SCRIPT}`, `src/preload/{index,preload}.${SCRIPT}`],
  *read(config, context) {
    for (const part of ['main', 'preload', 'renderer'])
      yield context.delegate('vite', config.get(part));
    for (const root of foldersOf(config.get('renderer', 'root'), 'src/renderer', context)) {
      yield root.production('index.html');
      yield root.claim({ kind: 'root', dir: root.dir });
      yield* serve(root.at('public'));
    }
  },
  commands: { 'electron-vite': { flags: { '-c --config': 'config' } } },
};
