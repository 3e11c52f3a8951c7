import { EMBEDDED_LANGUAGES } from '../../analysis/languages/embedded.ts';
import type { Facts } from '../../analysis/languages/facts.ts';

export function factsOf(extension: string, ...lines: string[]) {
  const language = EMBEDDED_LANGUAGES.find(({ extensions }) => extensions.includes(extension));
  if (!language) throw new Error(`No language reads ${extension}`);
  return language.extract(lines.join('\n'), extension);
}

/** What is read of a module, as `path@line`. `*` is the whole of it. */
export function readsOf({ imports }: Facts, specifier: string) {
  const reads = imports
    .filter((item) => item.specifier === specifier)
    .flatMap(({ uses }) => uses.filter(({ isBinding }) => !isBinding))
    .map(({ path, line }) => `${path.join('.') || '*'}@${line}`);
  return [...new Set(reads)].sort();
}

export function requiredSpecifiers({ imports }: Facts) {
  return imports.filter(({ isOptional }) => !isOptional).map(({ specifier }) => specifier);
}

export function optionalSpecifiers({ imports }: Facts) {
  return imports.filter(({ isOptional }) => isOptional).map(({ specifier }) => specifier);
}

/** The exports that a rule may report. */
export function reportableExports({ exports }: Facts) {
  return exports.filter(({ isRegistered }) => !isRegistered).map(({ name }) => name);
}
