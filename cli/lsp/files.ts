import { readFileSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { leavesTree } from '../../analysis/tree/paths.ts';
import { decode } from '../../analysis/tree/text.ts';
import type { Sheet } from './page.ts';

/** Editors escape a path in different ways, so URIs are only compared as files. */
export function fileOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    // An untitled buffer, or a view of a commit.
    return undefined;
  }
}

export function pathBelow(root: string, file: string): string | undefined {
  const path = relative(root, file).replaceAll(sep, '/');
  return leavesTree(path) || isAbsolute(path) ? undefined : path;
}

export function savedSheetOf(file: string): Sheet | undefined {
  try {
    return { uri: pathToFileURL(file).href, version: null, text: decode(readFileSync(file)) };
  } catch {
    return undefined;
  }
}
