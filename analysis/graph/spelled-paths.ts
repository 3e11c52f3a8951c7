import { foreign } from '../languages/foreign.ts';
import type { FactReader } from '../languages/reader.ts';
import { isSampleData } from '../project/conventions.ts';
import type { Project } from '../project/model.ts';
import { dirname, extname, join } from '../tree/paths.ts';
import type { Module } from './modules.ts';

const PATH_LIKE = /\/|\.([cm]?[jt]sx?|s?css|less|vue)$/;
/** These list files in order to describe or exclude them, not to use them. */
const ONLY_LISTS =
  /(^|\/)(pnpm-lock|\.?codecov|labeler|\.?deadwood|\.?fallow|\.[\w-]+rc|[\w-]*lint[\w-]*)\.\w+$/;

/** Finds the file, if any, in which a path is written out without being imported. */
export class SpelledPaths {
  readonly #byPath = new Map<string, string>();
  /** A template knows a file by its URL, which shares only an ending with its path. */
  readonly #byEnding = new Map<string, string>();

  constructor(project: Project, reader: FactReader, live: ReadonlySet<Module>) {
    const add = (path: string, text: string): void => {
      for (const dir of [dirname(path), project.workspaceOf(path).dir, '']) {
        this.#byPath.set(join(dir, text), path);
      }
    };
    for (const { path, facts } of live) {
      for (const text of facts.strings) if (PATH_LIKE.test(text)) add(path, text);
    }
    const understood = new Set([...live].map(({ path }) => path));
    const others = project.tree.paths.filter(
      (path) =>
        foreign.extensions.includes(extname(path)) &&
        !understood.has(path) &&
        !isSampleData(path.replace(/templates?\//g, '')) &&
        !ONLY_LISTS.test(path),
    );
    for (const [path, spelled] of reader.pathsSpelledIn(others)) {
      for (const text of spelled) {
        add(path, text);
        this.#byEnding.set(endingOf(text), path);
      }
    }
  }

  fileThatSpells(path: string): string | undefined {
    const stem = path.replace(/\.\w+$/, '');
    return this.#byPath.get(path) ?? this.#byPath.get(stem) ?? this.#byEnding.get(endingOf(path));
  }
}

/** The folder and the name, with no extension: `js/main` of `/assets/js/main.js`. */
function endingOf(path: string): string {
  return path
    .replace(/\.\w+$/, '')
    .split('/')
    .slice(-2)
    .join('/');
}
