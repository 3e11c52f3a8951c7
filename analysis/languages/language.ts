import type { Facts } from './facts.ts';

export interface Language {
  /** With the dot. */
  extensions: readonly string[];
  /** `extension` is one of `extensions`, and all that the facts may know of the file's name. */
  extract(text: string, extension: string): Facts;
}
