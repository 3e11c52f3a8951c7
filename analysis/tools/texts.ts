// Changes to a config's strings that keep the lines where they were written.
import { type Text, Value } from '../project/config-files/value.ts';

type Texts = Value | Text[];

/** `change` may give several strings for one, or none. */
export function rewrite(
  texts: Texts,
  change: (text: string) => string | string[] | undefined,
): Text[] {
  return (texts instanceof Value ? texts.strings() : texts).flatMap((item) =>
    [change(item.text) ?? []].flat().map((text) => ({ ...item, text })),
  );
}

/** A comma inside a pattern's braces parts nothing. */
export function commaSeparated(texts: Texts): Text[] {
  return rewrite(texts, (text) => text.split(/,(?![^{]*\})/).map((part) => part.trim()));
}

/** One command line of words that a config gives apart. */
export function joinWords(words: Text[]): Text[] {
  return rewrite(words.slice(0, 1), () => words.map(({ text }) => text).join(' '));
}
