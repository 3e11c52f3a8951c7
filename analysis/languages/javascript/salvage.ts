import { LineMap } from '../../tree/text.ts';
import { emptyFacts, type Facts, wholeUse } from '../facts.ts';

const QUOTED = /(['"`])([^'"`\s]{1,300})\1/g;
const AFTER_LOADER = /\b(?:from|import|require|resolve)\s*\(?\s*$/;

/** For a file that doesn't parse: whatever it may import counts as wholly used. */
export function salvage(text: string, error: { message: string; offset: number }): Facts {
  const lines = new LineMap(text);
  const facts = emptyFacts();
  for (const { 2: specifier = '', index } of text.matchAll(QUOTED)) {
    const isLoaded = AFTER_LOADER.test(text.slice(Math.max(index - 40, 0), index));
    if (!isLoaded && !/^\.\.?\//.test(specifier)) continue;
    const position = lines.positionOf(index);
    const uses = wholeUse(position.line);
    if (specifier.includes('*')) facts.globs.push({ patterns: [specifier], ...position });
    else facts.imports.push({ specifier, kind: 'mention', isOptional: true, ...position, uses });
  }
  const names = [...new Set(text.match(/[A-Za-z_$][\w$]*/g))];
  return {
    ...facts,
    propertyNames: names,
    freeNames: names,
    error: { message: error.message, ...lines.positionOf(error.offset) },
  };
}
