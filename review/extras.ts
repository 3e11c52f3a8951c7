import type { Analysis } from '../analysis/analyse.ts';
import { groupBy } from '../analysis/collections.ts';
import type { Finding } from '../analysis/finding.ts';
import { withActions } from '../analysis/fix/actions.ts';
import type { Tree } from '../analysis/tree/tree.ts';
import { lineHashesOf } from '../templates/line-hash.ts';
import type { ScanReport } from '../templates/report.ts';
import type { RunOptions } from './options.ts';
import { ownersOf } from './owners.ts';
import { scoreOf } from './score.ts';

/** A report's findings, with the parts that are only worked out on request. */
export function withExtras(
  analysis: Analysis,
  findings: readonly Finding[],
  {
    extras = [],
    dir,
    subdirectory,
    ref,
    head,
    ...rest
  }: RunOptions & { ref?: string; head?: string },
): Pick<ScanReport, 'findings' | 'lineHashes' | 'owners' | 'health'> {
  const paths = findings.map(({ path }) => path);
  const source = { dir, subdirectory, commit: ref ?? head };
  // Leaving rules out for one run would flatter the score.
  const isScored = extras.includes('health') && !rest.include && !rest.exclude;
  return {
    findings: extras.includes('actions') ? withActions(analysis, findings) : [...findings],
    lineHashes: extras.includes('lineHashes') ? lineHashes(analysis.tree, findings) : {},
    health: isScored ? scoreOf(analysis) : undefined,
    owners: extras.includes('owners') ? ownersOf(paths, source) : undefined,
  };
}

function lineHashes(tree: Tree, findings: readonly Finding[]): Record<string, string> {
  const byPath = groupBy(findings, ({ path }) => path);
  tree.preload([...byPath.keys()]);
  return Object.fromEntries(
    [...byPath].flatMap(([path, inFile]) => {
      const hashes = lineHashesOf(tree.text(path) ?? '');
      return inFile.map(({ fingerprint, line }) => [
        fingerprint,
        hashes[line - 1] ?? hashes[0] ?? '',
      ]);
    }),
  );
}
