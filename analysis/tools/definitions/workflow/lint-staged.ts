import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

/** A map from patterns to commands, or a function that returns commands. */
export function* readStagedTasks(config: Value, context: Context): Claims {
  const isComment = (key: string): boolean => /^(\/\/|#|\$schema|_+comment)/i.test(key);
  const tasks = config.entries().filter(([key]) => !isComment(key.text));
  const here = context.cd('.');
  yield here.commands(config);
  for (const [key, task] of tasks) {
    // Until version 9, the map stood under `linters`, beside other options.
    if (key.text === 'linters') yield here.commands(task.get('*'));
    else if (key.text !== 'ignore') yield here.commands(task);
  }
}

export const lintStaged: Tool = {
  name: 'lint-staged',
  title: 'lint-staged',
  docs: 'https://github.com/lint-staged/lint-staged#configuration',
  packages: ['lint-staged'],
  config: [`**/.lintstagedrc{,.json,.yaml,.yml,.${SCRIPT}}`, `**/lint-staged.config.${SCRIPT}`],
  manifestKey: 'lint-staged',
  read: readStagedTasks,
  commands: { 'lint-staged': { flags: { '-c --config': 'config' } } },
};
