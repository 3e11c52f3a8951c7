import { Command, CommanderError } from 'commander';
import { messageOf } from '../analysis/errors.ts';
import { VERSION } from '../analysis/version.ts';
import { renderJson } from '../templates/json.ts';
import type { ReviewReport, ScanReport } from '../templates/report.ts';

/** Runs the command and returns its exit code. */
export async function runCli(args: string[]): Promise<number> {
  let exitCode = 0;
  const finish = (report: ScanReport | ReviewReport): void => {
    process.stdout.write(renderJson(report));
    exitCode = report.verdict === 'fail' ? 1 : 0;
  };
  const program = new Command('deadwood').version(VERSION).exitOverride();
  const command = (name: string): Command =>
    program
      .command(name, { isDefault: name === 'scan' })
      .argument('[dir]', "the project's folder", '.')
      .option('--format <format>', 'json')
      .option('--min-confidence <number>', 'hide findings below this', Number)
      .option('--cache-dir <dir>', 'where facts are kept between runs')
      .option('--no-cache', 'keep no facts');

  command('scan')
    .option('--ref <rev>', 'read a commit, not the working folder')
    .action(async (dir: string, flags: { ref?: string }) => {
      const { scan } = await import('../review/scan.ts');
      finish(await scan({ dir, ...flags }));
    });
  command('review')
    .requiredOption('--base <rev>', 'the branch that the change goes into')
    .option('--head <rev>', 'the change; by default, the working folder')
    .action(async (dir: string, flags: { base: string; head?: string }) => {
      const { review } = await import('../review/review.ts');
      finish(await review({ dir, ...flags }));
    });

  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    process.stderr.write(`deadwood: ${messageOf(error)}\n`);
    return 2;
  }
}
