import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const gulp: Tool = {
  name: 'gulp',
  title: 'gulp',
  docs: 'https://gulpjs.com/docs/en/getting-started/javascript-and-gulpfiles',
  packages: ['gulp', 'gulp-cli'],
  config: [
    `{g,G}ulpfile{,.babel,.esm}.${SCRIPT}`,
    `gulpfile{,.babel,.esm}.{js,ts}/index.${SCRIPT}`,
  ],
  *read(config, context) {
    const { path } = config.file;
    if (path.endsWith('ts'))
      yield context.implies(['ts-node', 'sucrase', '@swc/register', 'esbuild-register']);
    if (path.includes('.babel.')) yield context.implies('@babel/register');
    if (path.includes('.esm.')) yield context.implies('esm');
    if (context.lists('gulp-load-plugins')) yield context.implies(['gulp-*', '@*/gulp-*']);
    for (const call of config.calls('require-dir'))
      yield context.entry(filesOrFolders(call.argument(), context));
  },
  commands: { gulp: { flags: { '-f --gulpfile': 'config', '--require --preload': 'module' } } },
};
