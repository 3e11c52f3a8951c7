#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.ts';
import { optimiseOnlyHotCode } from './tuning.ts';

type Cli = typeof import('../cli/main.ts');

function loadForShortRun(): Cli {
  optimiseOnlyHotCode();
  // Once nothing is left to do or to write, there is no need to free the heap piece by piece.
  process.once('beforeExit', () => process.exit());
  // The build names the file.
  return loadPrecompiled(new URL(process.env.DEADWOOD_QUICK_BUNDLE ?? '', import.meta.url)) as Cli;
}

const args = process.argv.slice(2);
const isShortRun = /^(scan|review)$/.test(args[0] ?? 'scan');
const { runCli } = isShortRun ? loadForShortRun() : await import('../cli/main.ts');

await runCli(args, { loadApp: () => import('../app/serve.ts') });
