import { chunk } from '../collections.ts';
import { extname } from '../tree/paths.ts';
import { decode } from '../tree/text.ts';
import type { Tree } from '../tree/tree.ts';
import type { FactCache } from './cache.ts';
import { emptyFacts, type Facts, type FunctionFact } from './facts.ts';
import { type CopyMode, tokenize } from './javascript/tokens.ts';
import { foreign } from './foreign.ts';
import type { Language } from './language.ts';
import { ANY_SCRIPT, type FileKind, kindOfFile } from './registry.ts';

type Progress = (done: number, total: number) => void;
import { type PackedTokens, packTokens, TokenIndex } from './token-index.ts';

/** Facts leave out the functions with no score above this, which are most. */
export const SIMPLE_SCORE = 5;

const FILES_PER_READ = 1000;
const NODE_SHEBANG = /^#!.*\b(node|tsx|bun|deno|zx)\b/;
const NO_FACTS = emptyFacts();

/** Gives the facts of a tree's files, and parses only the blobs that the cache hasn't seen. */
export class FactReader {
  readonly #tree: Tree;
  readonly #cache: FactCache;
  readonly #compiledExtensions: readonly string[];
  readonly #loaded: readonly Language[];
  readonly #given: ReadonlyMap<string, Facts> | undefined;

  /**
   * Files with `compiledExtensions` are read as scripts, as far as that goes. `loaded` are the
   * languages whose grammars were loaded for this tree. `given` are facts from plugins, by path.
   */
  constructor(
    tree: Tree,
    cache: FactCache,
    compiledExtensions: readonly string[] = [],
    loaded: readonly Language[] = [],
    given?: ReadonlyMap<string, Facts>,
  ) {
    this.#tree = tree;
    this.#cache = cache;
    this.#compiledExtensions = compiledExtensions;
    this.#loaded = loaded;
    this.#given = given;
  }

  /** Parses many files with few reads of the tree. */
  prepare(paths: readonly string[], onProgress?: Progress): void {
    const kindOf = (path: string): FileKind | undefined =>
      this.#given?.has(path) ? undefined : this.#kindOf(path);
    this.#extractMissing(paths, kindOf, onProgress);
  }

  /** The source paths that are spelled in each of `paths`, whatever its language. */
  pathsSpelledIn(paths: readonly string[]): [path: string, spelled: string[]][] {
    const kind = { language: foreign, extension: '.foreign' };
    this.#extractMissing(paths, () => kind);
    return paths.map((path) => [path, this.#cache.get(this.#keyOf(path, kind))?.strings ?? []]);
  }

  factsOf(path: string): Facts {
    const given = this.#given?.get(path);
    if (given) return given;
    const kind = this.#kindOf(path);
    if (!kind) return NO_FACTS;
    this.prepare([path]);
    return this.#cache.get(this.#keyOf(path, kind)) ?? NO_FACTS;
  }

  #extractMissing(
    paths: readonly string[],
    kindOf: (path: string) => FileKind | undefined,
    onProgress?: Progress,
  ): void {
    const missing = paths.flatMap((path) => {
      const kind = kindOf(path);
      return kind && !this.#cache.get(this.#keyOf(path, kind)) ? [{ path, kind }] : [];
    });
    let done = 0;
    for (const files of chunk(missing, FILES_PER_READ)) {
      const contents = this.#tree.source.read(files.map(({ path }) => path));
      files.forEach(({ path, kind }, index) => {
        const key = this.#keyOf(path, kind);
        // Copies of one blob are parsed once.
        if (!this.#cache.get(key)) this.#cache.set(key, extract(contents[index], kind));
        onProgress?.(++done, missing.length);
      });
    }
  }

  /** The simple functions too. It takes a second parse, so `prepareFunctions` comes first for many. */
  allFunctionsOf(path: string): FunctionFact[] {
    return this.prepareFunctions([path])[0] ?? [];
  }

  prepareFunctions(paths: readonly string[]): FunctionFact[][] {
    return this.#derive(paths, 'functions', (text, _, { language, extension }) => {
      return language.extract(text, extension).functions ?? [];
    }).map((functions = []) => functions);
  }

  tokensOf(
    paths: readonly string[],
    { mode, minTokens }: { mode: CopyMode; minTokens: number },
  ): { path: string; tokens: TokenIndex }[] {
    const packs = this.#derive<PackedTokens>(paths, `${mode}-${minTokens}`, (text, path) =>
      packTokens(tokenize(text, mode, this.factsOf(path).scripts), minTokens),
    );
    return paths.flatMap((path, index) => {
      const packed = packs[index];
      return packed ? { path, tokens: new TokenIndex(packed) } : [];
    });
  }

  /** What only some runs need of a blob. It is cached beside the facts, under `name`. */
  #derive<Value extends object>(
    paths: readonly string[],
    name: string,
    make: (text: string, path: string, kind: FileKind) => Value,
  ): (Value | undefined)[] {
    const files = paths.map((path) => {
      const kind = this.#kindOf(path);
      return kind && { path, kind, key: `${this.#keyOf(path, kind)}:${name}` };
    });
    const missing = files.flatMap((file) => (file && !this.#cache.get(file.key) ? file : []));
    for (const some of chunk(missing, FILES_PER_READ)) {
      const contents = this.#tree.source.read(some.map(({ path }) => path));
      some.forEach(({ path, kind, key }, index) => {
        const text = decode(contents[index] ?? Buffer.of());
        if (!this.#cache.get(key)) this.#cache.set(key, make(text, path, kind));
      });
    }
    return files.map((file) => file && this.#cache.get<Value>(file.key));
  }

  #kindOf(path: string): FileKind | undefined {
    const extension = extname(path);
    if (extension === '') {
      return NODE_SHEBANG.test(this.#tree.text(path) ?? '') ? ANY_SCRIPT : undefined;
    }
    const language = this.#loaded.find(({ extensions }) => extensions.includes(extension));
    if (language) return { language, extension };
    return (
      kindOfFile(path) ?? (this.#compiledExtensions.includes(extension) ? ANY_SCRIPT : undefined)
    );
  }

  #keyOf(path: string, { extension }: FileKind): string {
    return `${this.#tree.blobId(path)}${extension}`;
  }
}

function extract(bytes: Buffer | undefined, { language, extension }: FileKind): Facts {
  if (!bytes) return NO_FACTS;
  const facts = language.extract(decode(bytes), extension);
  const functions = facts.functions?.filter(
    ({ cyclomatic, cognitive }) => Math.max(cyclomatic, cognitive) > SIMPLE_SCORE,
  );
  return { ...facts, functions };
}
