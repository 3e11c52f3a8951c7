// What a tool has to look for in the tree, because no config spells it out.
import { keyFor } from '../languages/cache.ts';
import { derive } from '../languages/derive.ts';
import { absolute } from '../project/config-files/data.ts';
import { isScript } from '../project/config-files/evaluator/modules.ts';
import { memoize } from '../project/config-files/memoize.ts';
import type { Text, Value } from '../project/config-files/value.ts';
import { isSampleData } from '../project/conventions.ts';
import type { Project } from '../project/model.ts';
import { relative } from '../tree/paths.ts';
import { SOURCE } from './patterns.ts';
import { rewrite } from './texts.ts';
import type { Context } from './tool.ts';

/** Patterns for arguments that may each be a file, a pattern, or a folder that holds `inside`. */
export function filesOrFolders(
  paths: Value | Text[],
  context: Context,
  inside = `**/*.${SOURCE}`,
): Text[] {
  return rewrite(paths, (path) =>
    context.project.tree.hasDirectory(context.path(path))
      ? path.replace(/\/?$/, `/${inside}`)
      : path,
  );
}

/** The paths that are files in the tree, spelled so that none can be taken for a package. */
export function existingFiles(paths: Value | Text[], context: Context): Text[] {
  return rewrite(paths, (path) => (context.has(path) ? absolute(context.path(path)) : undefined));
}

/** A whole file as a script. */
export function textOfFile(path: string, { project }: Context): Text {
  return { path, line: 1, column: 1, spansLines: true, text: project.tree.text(path) ?? '' };
}

/** A search through the sources of the workspace in `dir`, for regular expressions. */
export interface Search {
  dir: string;
  signs: [source: string, flags: string][];
}

/** The searches that tools have made so far. */
export const searchesOf = memoize<Project, (Search & { found: string[] })[]>(() => []);

/** For libraries that are set up in code: the workspace's source files that hold all the `signs`. */
export function sourcesWith(signs: RegExp[], context: Context): Value[] {
  const { project, workspace } = context;
  const search: Search = {
    dir: workspace.dir,
    signs: signs.map(({ source, flags }) => [source, flags]),
  };
  const found = pathsFoundBy(search, project);
  searchesOf(project).push({ ...search, found });
  return found.map((path) => context.load(absolute(path)));
}

export function pathsFoundBy({ dir, signs }: Search, project: Project): string[] {
  const isOwnSource = (path: string): boolean =>
    project.workspaceOf(path).dir === dir && isScript(path) && !isSampleData(relative(dir, path));
  const paths = project.tree.under(dir).filter(isOwnSource);
  const expressions = signs.map(([source, flags]) => new RegExp(source, flags));
  const name = keyFor(':search', signs);
  const results = derive(project, paths, {
    nameFor: () => name,
    make: (text) => ({ isFound: expressions.every((sign) => sign.test(text)) }),
  });
  return paths.filter((_, index) => results[index]?.isFound);
}
