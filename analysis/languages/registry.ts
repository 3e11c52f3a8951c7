import { extname } from '../tree/paths.ts';
import { EMBEDDED_LANGUAGES } from './embedded.ts';
import { javascript } from './javascript/extract.ts';
import { dialectOf } from './javascript/parse.ts';
import type { Language } from './language.ts';

const BY_EXTENSION = new Map(
  [javascript, ...EMBEDDED_LANGUAGES].flatMap((language) =>
    language.extensions.map((extension) => [extension, language] as const),
  ),
);

/** How a file is read. Its facts depend on the bytes and on `extension`, and on nothing else. */
export interface FileKind {
  language: Language;
  extension: string;
}

export function kindOfFile(path: string): FileKind | undefined {
  const extension = path.includes('.d.') && dialectOf(path) === 'dts' ? '.d.ts' : extname(path);
  const language = BY_EXTENSION.get(extension);
  return language && { language, extension };
}

export function languageOf(extension: string): Language | undefined {
  return BY_EXTENSION.get(extension);
}

export function isScript(path: string): boolean {
  return kindOfFile(path)?.language === javascript;
}

/** For a file that is run as a script whatever its name, such as `bin/cli`. */
export const ANY_SCRIPT: FileKind = { language: javascript, extension: '.ts' };
