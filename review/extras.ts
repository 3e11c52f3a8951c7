import { groupBy } from '../analysis/collections.ts';
import type { Finding } from '../analysis/finding.ts';
import type { Tree } from '../analysis/tree/tree.ts';
import { lineHashesOf } from '../templates/line-hash.ts';
import type { ScanReport } from '../templates/report.ts';
import type { RunOptions } from './options.ts';
import { ownersOf } from './owners.ts';

/** The parts of a report that are only worked out on request. */
export function extrasOf(
  tree: Tree,
  findings: readonly Finding[],
  { extras = [], dir, subdirectory, ref, head }: RunOptions & { ref?: string; head?: string },
): Pick<ScanReport, 'lineHashes' | 'owners'> {
  const paths = findings.map(({ path }) => path);
  const source = { dir, subdirectory, commit: ref ?? head };
  return {
    lineHashes: extras.includes('lineHashes') ? lineHashes(tree, findings) : {},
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
