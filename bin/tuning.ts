// A changed flag voids the bytecode of Node's own modules, so those that a run needs come first.
import 'node:child_process';
import 'node:os';
import 'node:worker_threads';
import { setFlagsFromString } from 'node:v8';

/**
 * In a run of a second or two, Node 20 spends more on optimising code than it wins back, on a core
 * that parsing needs. Later versions have a cheaper compiler, and lack the flag.
 */
export function optimiseOnlyHotCode(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=2000000');
}
