import { memoize } from '../project/config-files/memoize.ts';
import type { Workspace } from '../project/model.ts';
import { matchWildcard } from '../project/specifier.ts';

const listedBy: (workspace: Workspace) => Set<string> = memoize(
  ({ manifest, parent }: Workspace) => {
    const own = manifest.dependencies.map(({ name }) => name);
    return new Set([...own, ...(parent ? listedBy(parent) : [])]);
  },
);

/** Whether a workspace or one above it lists a package. The name may hold a `*`. */
export function isListed(workspace: Workspace, name: string): boolean {
  const listed = listedBy(workspace);
  return name.includes('*')
    ? [...listed].some((each) => matchesAny([name], each))
    : listed.has(name);
}

export function matchesAny(patterns: readonly string[], text: string): boolean {
  return patterns.some((pattern) => matchWildcard(pattern, text) !== undefined);
}
