// What tools claim follows from the tree's list of paths, the config, and the few files that they
// read. While those stand, the claims of an earlier run do too.
import type { Diagnostic } from '../finding.ts';
import { keyFor } from '../languages/cache.ts';
import type { Claim } from '../project/claims.ts';
import type { Project } from '../project/model.ts';
import { toolClaims } from './claims.ts';
import { pathsFoundBy, type Search, searchesOf } from './searching.ts';

interface Stored {
  claims: Claim[];
  diagnostics: Diagnostic[];
  inputs: [path: string, blobId: string | undefined][];
  searches: (Search & { found: string[] })[];
}

/** `plugins` stands for the tools that plugins add. */
export function toolClaimsOf(project: Project, plugins: string | undefined): Claim[] {
  const { tree, cache, config, diagnostics } = project;
  const { files, links, submodules } = tree.source;
  const key = keyFor('claims', files, [...links], submodules, config, plugins);
  const stored = cache.get<Stored>(key);
  if (stored && stillHolds(stored, project)) {
    diagnostics.push(...stored.diagnostics);
    return stored.claims;
  }
  const known = diagnostics.length;
  const claims = toolClaims(project);
  cache.set(key, {
    claims,
    diagnostics: diagnostics.slice(known),
    inputs: Array.from(tree.consulted, (path) => [path, tree.blobId(path)]),
    searches: searchesOf(project),
  } satisfies Stored);
  return claims;
}

function stillHolds({ inputs, searches }: Stored, project: Project): boolean {
  return (
    inputs.every(([path, blobId]) => project.tree.blobId(path) === blobId) &&
    searches.every((search) => pathsFoundBy(search, project).join('\0') === search.found.join('\0'))
  );
}
