import type { Facts, Suppression } from '../../analysis/languages/facts.ts';
import { readMarker } from '../../analysis/languages/suppressions.ts';

const COMMENT = /(?:\/\/|\/\*|<!--|--|#|;|%)\s*(deadwood-ignore-.*?)\s*(?:-->|\*\/|$)/;

/** Adds the ignore comments of a file whose language isn't known, in any usual style of comment. */
export function withMarkers(facts: Facts, text: string): Facts {
  if (!text.includes('deadwood-ignore-')) return facts;
  const found = text.split(/\r?\n/).flatMap((content, index): Suppression[] => {
    const line = index + 1;
    const match = COMMENT.exec(content);
    const marker = readMarker(match?.[1] ?? '');
    if (!match || !marker || facts.suppressions.some((known) => known.line === line)) return [];
    const target = marker.isForFile ? undefined : line + 1;
    return [{ marker: marker.marker, rules: marker.rules, line, column: match.index + 1, target }];
  });
  return { ...facts, suppressions: [...facts.suppressions, ...found] };
}
