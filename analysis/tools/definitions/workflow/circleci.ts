import { HOLE } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

export const circleci: Tool = {
  name: 'circleci',
  title: 'CircleCI',
  docs: 'https://circleci.com/docs/reference/configuration-reference/',
  isRootOnly: true,
  config: ['.circleci/*.{yml,yaml}'],
  relativeTo: 'cwd',
  *read(config, context) {
    for (const job of config.get('jobs', '*').or(config.get('commands', '*')).flat())
      yield* readSteps(job.get('steps'), within(job, context));
  },
};

function* readSteps(steps: Value, context: Context): Claims {
  for (const step of steps.flat()) {
    const run = step.get('run');
    const scripts = rewrite(run.or(run.get('command')), (script) =>
      script.replace(/<< *[\w.-]+ *>>/g, HOLE),
    );
    yield within(run, context).commands(scripts, { isBareShell: true });
    yield* readSteps(step.get('when', 'steps').or(step.get('unless', 'steps')), context);
  }
}

/** A working directory usually starts with the checkout's own, such as `~/project`. */
function within(owner: Value, context: Context): Context {
  const dir = owner.get('working_directory').string?.replace(/^~\/[^/]+\/?/, '');
  if (!dir) return context;
  return context.project.tree.hasDirectory(context.path(dir))
    ? context.cd(dir)
    : context.with({ isOptional: true });
}
