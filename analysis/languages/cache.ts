import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VERSION } from '../version.ts';
import type { Facts } from './facts.ts';

/** The build sets this to a hash of the extractors, so no change to them meets stale facts. */
const EXTRACTOR = process.env.DEADWOOD_EXTRACTOR ?? VERSION;
const MAX_PACKS = 16;
const MAX_ENTRIES_PER_USED = 4;
const NEWLINE = 0x0a;
const TAB = 0x09;

/**
 * Facts by blob. On disk, each run adds one pack of `key<TAB>json` lines, named by its checksum.
 * Packs are never changed, so processes can share a folder, and a damaged pack is just skipped.
 */
export class FactCache {
  readonly #dir: string | undefined;
  readonly #used = new Map<string, object>();
  readonly #unsaved = new Set<string>();
  readonly #packs: string[] = [];
  #stored: Map<string, Buffer> | undefined;

  /** Without a folder, the cache lasts as long as the object. */
  constructor(dir?: string) {
    this.#dir = dir && join(dir, 'facts');
  }

  /** A key stands for one type of value: facts, or something else that a blob is read into. */
  get<Value extends object = Facts>(key: string): Value | undefined {
    const json = this.#used.has(key) ? undefined : this.#load().get(key);
    if (json) this.#used.set(key, JSON.parse(json.toString()) as Value);
    return this.#used.get(key) as Value | undefined;
  }

  set(key: string, value: object): void {
    this.#used.set(key, value);
    this.#unsaved.add(key);
  }

  /** A cache that can't be written only costs the next run time, so this never throws. */
  save(): void {
    if (!this.#dir || this.#unsaved.size === 0) return;
    const isOvergrown =
      this.#packs.length >= MAX_PACKS || this.#load().size > this.#used.size * MAX_ENTRIES_PER_USED;
    try {
      this.#writePack(this.#dir, isOvergrown ? this.#used.keys() : this.#unsaved);
      this.#unsaved.clear();
    } catch {
      return;
    }
    if (isOvergrown) for (const pack of this.#packs.splice(0)) discard(pack);
  }

  #writePack(dir: string, keys: Iterable<string>): void {
    const lines = [...keys].map((key) => `${key}\t${JSON.stringify(this.#used.get(key))}\n`);
    const pack = Buffer.from(lines.join(''));
    const temporary = join(dir, `${randomUUID()}.tmp`);
    mkdirSync(dir, { recursive: true });
    writeFileSync(temporary, pack);
    renameSync(temporary, join(dir, nameOf(pack)));
  }

  #load(): Map<string, Buffer> {
    if (this.#stored) return this.#stored;
    const stored = (this.#stored = new Map());
    const dir = this.#dir;
    if (!dir) return stored;
    for (const name of attempt(() => readdirSync(dir)) ?? []) {
      if (!name.endsWith('.pack')) continue;
      const path = join(dir, name);
      const pack = name.startsWith(`${EXTRACTOR}-`) ? attempt(() => readFileSync(path)) : undefined;
      this.#packs.push(path);
      if (pack && nameOf(pack) === name) indexPack(pack, stored);
    }
    return stored;
  }
}

function indexPack(pack: Buffer, into: Map<string, Buffer>): void {
  for (let start = 0; start < pack.length;) {
    const tab = pack.indexOf(TAB, start);
    const end = pack.indexOf(NEWLINE, tab);
    if (tab === -1 || end === -1) return;
    into.set(pack.toString('latin1', start, tab), pack.subarray(tab + 1, end));
    start = end + 1;
  }
}

function nameOf(pack: Buffer): string {
  return `${EXTRACTOR}-${createHash('sha1').update(pack).digest('hex')}.pack`;
}

function discard(path: string): void {
  attempt(() => rmSync(path));
}

/** Another process may remove a pack at any time. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
