import { absolute } from '../../../project/config-files/data.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { autoImports, foldersOf, serve } from '../support.ts';
import { scanForExports } from '../building/unplugin-auto-import.ts';

const ENTRY = `{html,css,scss,sass,less,${SOURCE}}`;

export const wxt: Tool = {
  name: 'wxt',
  title: 'WXT',
  docs: 'https://wxt.dev/guide/essentials/project-structure.html',
  packages: ['wxt'],
  config: [`wxt.config.${SCRIPT}`],
  entry: [`web-ext.config.${SCRIPT}`],
  virtual: ['#imports', '#i18n', '#analytics'],
  ignore: ['.wxt/**', '.output/**'],
  fields: { modules: 'module', alias: 'alias' },
  *read(config, context) {
    const source = context.at(config.get('srcDir'));
    for (const from of ['~', '@']) yield context.alias(from, absolute(source.dir));
    for (const from of ['~~', '@@']) yield context.alias(from, absolute(context.dir));
    yield source.production(`app.config.${SCRIPT}`);
    for (const folder of foldersOf(config.get('entrypointsDir'), 'entrypoints', source))
      yield folder.production(`{*,*/index}.${ENTRY}`);
    for (const folder of foldersOf(config.get('modulesDir'), 'modules', context))
      yield folder.entry(`{*,*/index}.${SCRIPT}`);
    for (const folder of foldersOf(config.get('publicDir'), 'public', context))
      yield* serve(folder);
    yield context.delegate('vite', config.get('vite'));
    if (config.get('imports').isFalse) return;
    for (const dir of [
      'components',
      'composables',
      'hooks',
      'utils',
      ...config.get('imports', 'dirs').strings(),
    ])
      yield scanForExports(dir, source);
    yield autoImports(['components/*.vue'], 'file', source);
  },
  commands: { wxt: { flags: { '-c --config': 'config' } } },
};
