// Each read of a commit starts git, and configs lead to each other one by one. But a project's
// next commit needs much the same files as its last, so those are read in one go.
import type { FactCache } from '../analysis/languages/cache.ts';
import type { Tree } from '../analysis/tree/tree.ts';

const KEY = 'reads';

export function readAhead(tree: Tree, cache: FactCache): void {
  if (tree.source.id) tree.preload(cache.get<string[]>(KEY) ?? []);
}

export function noteReads(tree: Tree, cache: FactCache): void {
  if (!tree.source.id) return;
  const known = (cache.get<string[]>(KEY) ?? []).filter((path) => tree.has(path));
  const all = new Set([...known, ...tree.consulted]);
  if (all.size > known.length) cache.set(KEY, [...all]);
}
