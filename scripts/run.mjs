// Runs a script that imports TypeScript, which Node 20 can't do by itself: node scripts/run.mjs FILE
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [script] = process.argv.splice(2, 1);
const outfile = resolve('node_modules/.cache/deadwood', basename(script));
const options = { bundle: true, format: 'esm', platform: 'node', packages: 'external' };
await build({ ...options, entryPoints: [script], outfile, logLevel: 'warning' });
await import(pathToFileURL(outfile).href);
