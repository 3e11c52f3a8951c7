// Times whole processes. Peak memory needs GNU time.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './command.mjs';

const TIME = '/usr/bin/time';
const hasGnuTime = spawnSync(TIME, ['--version']).status === 0;

/** Exit 1 means findings, to every tool here. Any other failure would be timed as a quick run. */
export function timeCommand(command, cwd) {
  const report = join(scratch, 'time');
  const [program, ...args] = hasGnuTime ? [TIME, '-f', '%M', '-o', report, ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const kilobytes = hasGnuTime ? readFileSync(report, 'utf8').trim().split('\n').at(-1) : NaN;
  return { seconds, megabytes: kilobytes / 1024 };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Takes the cases in turn, so that a busy moment hits them alike. The first round only warms up. */
export async function compare(cases, runs) {
  const samples = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round <= runs; round++) {
    for (const [name, run] of Object.entries(cases)) {
      const sample = await run();
      if (round > 0) samples[name].push(sample);
    }
  }
  return Object.fromEntries(
    Object.entries(samples).map(([name, taken]) => [
      name,
      {
        seconds: median(taken.map(({ seconds }) => seconds)),
        megabytes: Math.max(...taken.map(({ megabytes }) => megabytes)),
      },
    ]),
  );
}
