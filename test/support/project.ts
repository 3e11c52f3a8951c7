import { analyse, readConfig } from '../../analysis/analyse.ts';
import type { Finding } from '../../analysis/finding.ts';
import { FactCache } from '../../analysis/languages/cache.ts';
import { emptyTree, overlay } from '../../analysis/tree/overlay.ts';
import { type Files, toBytes } from './repo.ts';

export function treeOf(files: Files) {
  const changes = Object.entries(files).map(
    ([path, content]) => [path, content === null ? null : toBytes(content)] as const,
  );
  return overlay(emptyTree(), new Map(changes));
}

/** Runs the whole engine on files in memory, under the config that they hold. */
export function analyseFiles(files: Files) {
  const tree = treeOf(files);
  return analyse(tree, { config: readConfig(tree), cache: new FactCache() });
}

/** The findings that a scan shows, each as `rule path symbol`. */
export function scanFiles(files: Files) {
  const { findings, options } = analyseFiles(files);
  return rowsOf(
    findings.filter(({ confidence }) => confidence >= options.config.policy.minConfidence),
  );
}

export function rowsOf(findings: readonly Finding[]) {
  return findings.map(({ rule, path, symbol }) => `${rule} ${path} ${symbol}`.trim());
}
