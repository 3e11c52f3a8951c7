import type { Claim } from '../../../project/claims.ts';
import { absolute, HOLE } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { rewrite, joinWords } from '../../texts.ts';
import type { Context, Tool } from '../../tool.ts';

export const moonrepo: Tool = {
  name: 'moonrepo',
  title: 'moon',
  docs: 'https://moonrepo.dev/docs/config/project',
  packages: ['@moonrepo/cli'],
  config: ['**/moon.{yml,yaml}', '.moon/tasks{,/**/*}.{yml,yaml}'],
  *read(config, context) {
    // Inherited tasks run in every project, so what they name may be in any.
    const isInherited = /(^|\/)\.moon\//.test(config.file.path);
    const projects = isInherited
      ? context.project.workspaces.map(({ dir }) =>
          context.cd(absolute(dir)).with({ isOptional: true }),
        )
      : [context.cd('.')];
    for (const task of config.get('tasks', '*').flat()) {
      for (const project of projects) yield runTask(task, project);
    }
  },
};

function runTask(task: Value, project: Context): Claim[] {
  const words = [...task.get('command').strings(), ...task.get('args').strings()];
  const lines = rewrite([...joinWords(words), ...task.get('script').strings()], (line) =>
    line
      .replaceAll('$workspaceRoot', absolute(''))
      .replaceAll('$projectRoot', absolute(project.dir))
      .replace(/@\w+\(\w+\)/g, HOLE),
  );
  const isAtRoot = task.get('options', 'runFromWorkspaceRoot').isTrue;
  return (isAtRoot ? project.cd(absolute('')) : project).commands(lines, { isBareShell: true });
}
