import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const grunt: Tool = {
  name: 'grunt',
  title: 'Grunt',
  docs: 'https://gruntjs.com/api/grunt.task',
  packages: ['grunt', 'grunt-cli'],
  config: [`{G,g}runtfile.${SCRIPT}`],
  *read(config, context) {
    const given = (method: string): Value =>
      config.get('tasks').or(...config.callsNamed(method).map((call) => call.argument()));
    yield context.modules(given('loadNpmTasks'));
    yield context.entry(filesOrFolders(given('loadTasks'), context, `*.${SCRIPT}`));
    const loaders = ['load-grunt-tasks', 'load-grunt-config', 'jit-grunt', 'matchdep'];
    const loadsAll = loaders.some((name) => context.lists(name)) || !given('loadNpmTasks').isKnown;
    if (loadsAll) yield context.implies(['grunt-*', '@*/grunt-*']);
    if (context.lists('load-grunt-config')) yield context.entry(`grunt/*.${SCRIPT}`);
  },
  commands: { grunt: { flags: { '--gruntfile': 'config' } } },
};
