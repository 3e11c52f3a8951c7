import { ensure } from '../collections.ts';
import { isSampleData } from '../project/conventions.ts';
import type { Project } from '../project/model.ts';
import { matcher, type PathTest } from '../tree/glob.ts';
import { isInside, join, relative } from '../tree/paths.ts';

/** Patterns, taken apart so that most need only a look-up. */
interface Search {
  names: string[];
  wildcards: { prefix: string; suffix: string; isDeep: boolean; matches(): PathTest }[];
}

const searches = new Map<string, Search>();

/** The files of one folder, less those of the workspaces in it, for every tool to search. */
export class Folder {
  readonly #dir: string;
  readonly #project: Project;
  readonly #files: Set<string>;
  readonly #topFiles: string[];

  constructor(project: Project, dir: string) {
    const workspace = project.workspaceOf(join(dir, 'package.json'));
    const hasNested = project.workspaces.some(({ parent }) => parent === workspace);
    const all = project.tree.under(dir);
    const own = hasNested ? all.filter((path) => project.workspaceOf(path) === workspace) : all;
    const links = [...project.tree.source.links.keys()].filter(
      (path) =>
        isInside(dir, path) && project.workspaceOf(path) === workspace && project.tree.has(path),
    );
    this.#dir = dir;
    this.#project = project;
    this.#files = new Set([...own, ...links].map((path) => relative(dir, path)));
    this.#topFiles = [...this.#files].filter((path) => !path.includes('/'));
  }

  /** The paths in the tree that match. */
  find(patterns: readonly string[] = []): string[] {
    const found = patterns.flatMap((pattern) =>
      this.#search(ensure(searches, pattern, () => toSearch(pattern))),
    );
    return [...new Set(found)].map((path) => join(this.#dir, path));
  }

  #search({ names, wildcards }: Search): string[] {
    const found = names.filter((name) => this.#files.has(name));
    for (const { prefix, suffix, isDeep, matches } of wildcards) {
      const base = prefix.slice(0, prefix.lastIndexOf('/') + 1);
      if (base && !this.#project.tree.hasDirectory(join(this.#dir, base))) continue;
      const candidates = isDeep ? this.#files : this.#topFiles;
      for (const path of candidates) {
        const isLikely = path.endsWith(suffix) && path.startsWith(prefix);
        if (isLikely && matches()(path) && !isSampleData(path.slice(base.length))) found.push(path);
      }
    }
    return found;
  }
}

function toSearch(pattern: string): Search {
  const search: Search = { names: [], wildcards: [] };
  for (const expanded of expandBraces(pattern)) {
    const literals = expanded.split(/\*\*\/|[@+!]?\(.*\)|\[.*\]|[*?]/);
    let test: PathTest | undefined;
    if (literals.length === 1) {
      search.names.push(expanded);
    } else {
      search.wildcards.push({
        prefix: literals[0] ?? '',
        suffix: literals.at(-1) ?? '',
        isDeep: /\/|\*\*/.test(expanded),
        matches: () => (test ??= matcher([expanded])),
      });
    }
  }
  return search;
}

function expandBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(pattern) ?? [];
  if (choices === undefined) return [pattern];
  return choices.split(',').flatMap((choice) => expandBraces(`${before}${choice}${after}`));
}
