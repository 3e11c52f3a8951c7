// What a tool has to look for in the tree, because no config spells it out.
import { absolute } from '../project/config-files/data.ts';
import type { Text, Value } from '../project/config-files/value.ts';
import { SOURCE } from './patterns.ts';
import { search } from './questions.ts';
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

/** For libraries that are set up in code: the workspace's source files that hold all the `signs`. */
export function sourcesWith(signs: RegExp[], context: Context): Value[] {
  const paths = search(['holding', context.workspace.dir, ...signs.map(String)], context.project);
  return paths.map((path) => context.load(absolute(path)));
}
