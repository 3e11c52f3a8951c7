#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.ts';

type Cli = typeof import('../cli/main.ts');

/** The build names the file. */
const QUICK_BUNDLE = process.env.DEADWOOD_QUICK_BUNDLE ?? '';

const args = process.argv.slice(2);
const [command = 'scan'] = args;
const { runCli } = /^(scan|review)$/.test(command)
  ? (loadPrecompiled(new URL(QUICK_BUNDLE, import.meta.url)) as Cli)
  : await import('../cli/main.ts');

await runCli(args, { loadApp: () => import('../app/serve.ts') });
