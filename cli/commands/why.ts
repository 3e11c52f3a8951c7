import type { Command } from 'commander';
import { addOutputFlags, addProjectFlags, DIR_ARGUMENT, REF_OPTION } from '../flags.ts';
import { examples } from '../help.ts';
import { emit, type OutputFlags, paletteOf } from '../output.ts';
import { withProgress } from '../progress.ts';
import { text } from '../values.ts';

interface WhyFlags extends OutputFlags {
  format: 'human' | 'json';
  ref?: string;
}

export function addWhy(program: Command): void {
  const command = program
    .command('why')
    .summary('tell what keeps a file, an export or a package in use')
    .description('Shows the chain from an entry point to the target, or why there is none.')
    .argument('<target>', 'FILE, FILE:EXPORT or PACKAGE', text)
    .argument(...DIR_ARGUMENT)
    .option(...REF_OPTION)
    .addHelpText(
      'after',
      examples({
        'why src/prices.ts': 'a file',
        'why src/prices.ts:round': 'an export, a declaration or Owner.member',
        'why lodash --production': 'a package, in the shipped product',
      }),
    )
    .action(runWhy);
  addOutputFlags(command, ['human', 'json']);
  addProjectFlags(command);
}

async function runWhy(typed: string, dir: string | undefined, flags: WhyFlags): Promise<void> {
  const { pathInProject, runOptionsOf } = await import('../run-options.ts');
  const { why } = await import('../../review/why.ts');
  const options = { ...runOptionsOf([dir ?? '.'], flags), ref: flags.ref };
  const target = typed.replace(/^.+?(?=(:[^:/\\]+)?$)/, (file) => {
    return pathInProject(options.dir, file) || file;
  });
  const explanations = await withProgress(flags, (onProgress) =>
    why({ ...options, target, onProgress }),
  );
  const { renderWhy } = await import('../../templates/why.ts');
  const { toJson } = await import('../../templates/json.ts');
  const isJson = flags.format === 'json';
  emit(
    isJson ? toJson({ target, explanations }) : renderWhy(explanations, paletteOf(flags)),
    flags,
  );
}
