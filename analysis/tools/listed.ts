import { isListed, lineageOf, type Project, type Workspace } from '../project/model.ts';
import { matchWildcard } from '../project/specifier.ts';
import { ancestors, join } from '../tree/paths.ts';

/** Whether a workspace or one around it lists a package whose name may hold a `*`. */
export function listsMatch(workspace: Workspace, pattern: string): boolean {
  if (!pattern.includes('*')) return isListed(pattern, workspace);
  return [...lineageOf(workspace)].some(({ manifest }) =>
    manifest.dependencies.some(({ name }) => matchWildcard(pattern, name) !== undefined),
  );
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
