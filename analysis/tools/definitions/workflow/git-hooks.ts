import type { Claim } from '../../../project/claims.ts';
import { absolute } from '../../../project/config-files/data.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import { runExecutable } from '../../scripts/files.ts';
import { textOfFile } from '../../searching.ts';
import type { Context, Input, Tool } from '../../tool.ts';

/** https://git-scm.com/docs/githooks */
const HOOK = `{applypatch-msg,commit-msg,prepare-commit-msg,pre-*,post-*}`;

/** Git runs a hook at the root of the repository, with the system's path. */
export function runHooks(dir: Input, context: Context): Claim[] {
  const root = context.cd(absolute(''));
  return context
    .at(dir)
    .glob(HOOK)
    .flatMap((path) => {
      const script = textOfFile(path, context);
      const isShell = !/^#!(?!.*sh\b)/.test(script.text) && !isScript(path);
      return isShell
        ? root.commands(script, { isBareShell: true })
        : runExecutable([{ ...script, text: absolute(path) }], root);
    });
}

export const gitHooks: Tool = {
  name: 'git-hooks',
  title: 'Git hooks',
  docs: 'https://git-scm.com/docs/githooks',
  isRootOnly: true,
  files: ['{.githooks,.git-hooks,.hooks,githooks}/*'],
  setup: (context) =>
    ['.githooks', '.git-hooks', '.hooks', 'githooks'].map((dir) => runHooks(dir, context)),
};
