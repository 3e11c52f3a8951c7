import type { Command } from 'commander';

export function addDeps(program: Command): void {
  program
    .command('deps')
    .summary('judge packages, and keep them fresh')
    .description('Judges packages, and keeps them fresh. These commands use the network.');
}
