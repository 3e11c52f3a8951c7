import { memoize } from '../project/config-files/memoize.ts';
import type { Project, Workspace } from '../project/model.ts';
import { matchWildcard } from '../project/specifier.ts';
import { ancestors, join } from '../tree/paths.ts';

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

/** Whether a folder belongs to a package.json that is no workspace, and installs what it needs itself. */
export function isInOtherPackage(project: Project, dir: string): boolean {
  const home = [...ancestors(dir)].find((above) => project.tree.has(join(above, 'package.json')));
  return (
    home !== undefined && home.length > project.workspaceOf(join(dir, 'package.json')).dir.length
  );
}
