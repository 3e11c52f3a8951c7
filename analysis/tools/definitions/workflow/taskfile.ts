import type { Claim } from '../../../project/claims.ts';
import { absolute } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { filesOrFolders } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Context, Tool } from '../../tool.ts';

const TASKFILE = '{T,t}askfile{,.dist}.{yml,yaml}';

export const taskfile: Tool = {
  name: 'taskfile',
  title: 'Task',
  docs: 'https://taskfile.dev/docs/reference/schema',
  packages: ['@go-task/cli'],
  config: [TASKFILE],
  *read(config, context) {
    for (const include of config.get('includes', '*').flat()) {
      const paths = include.or(include.get('taskfile'));
      const files = context.glob(filesOrFolders(paths, context, TASKFILE));
      yield context
        .cd(include.get('dir').string ?? absolute(context.cwd))
        .configs(files.map(absolute));
    }
    // An included file's tasks run where its includer's do, unless it is given a `dir`.
    const places = new Set([context.cwd, context.dir]);
    for (const dir of places) {
      const place = context
        .cd(absolute(dir))
        .with({ isOptional: context.isOptional || places.size > 1 });
      yield place.commands(config.get('vars', '*', 'sh'), { isBareShell: true });
      for (const task of config.get('tasks', '*').flat()) yield runTask(task, place);
    }
  },
  commands: { task: { flags: { '-t --taskfile': 'config' } } },
};

function runTask(task: Value, context: Context): Claim[] {
  const steps = task.or(task.get('cmds'));
  const lines = [
    steps,
    steps.get('cmd'),
    steps.get('defer'),
    task.get('status'),
    task.get('preconditions', 'sh'),
    task.get('vars', '*', 'sh'),
  ];
  const expand = (value: Value): Text[] =>
    rewrite(value, (text) =>
      text.replace(/\{\{ *\.(ROOT|TASKFILE)_DIR *\}\}/g, absolute(context.dir)),
    );
  return context.cd(expand(task.get('dir'))).commands(lines.map(expand), { isBareShell: true });
}
