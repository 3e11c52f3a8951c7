import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tempDir } from '../support/repo.ts';

export const CLI = resolve('dist/cli.js');

/** A small project with one error and one warning. */
export const SHOP = {
  'package.json': { name: 'shop', main: 'src/index.ts' },
  'src/index.ts': "import { total } from './prices.ts';\nconsole.log(total);\n",
  'src/prices.ts': 'export const total = 1;\nexport const tax = 2;\nexport type Cents = number;\n',
};

/** A user's environment, without the colours, caches and git settings of this machine. */
export function environment(variables: NodeJS.ProcessEnv = {}) {
  return { PATH: process.env.PATH, HOME: tempDir(), ...variables };
}

/** Runs the built command in `cwd`. */
export function deadwood(cwd: string, args: string | string[], variables?: NodeJS.ProcessEnv) {
  const words = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
    cwd,
    env: environment(variables),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

export function read(dir: string, path: string) {
  return readFileSync(join(dir, path), 'utf8');
}
