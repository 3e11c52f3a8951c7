/** A stretch of a file, with the offset at which it stands. */
export interface Span {
  text: string;
  start: number;
}

export function spanOf(text: string, start: number, end: number): Span {
  return { text: text.slice(start, end), start };
}

export function slice(span: Span, from: number, to?: number): Span {
  return { text: span.text.slice(from, to), start: span.start + from };
}

/** Each match of a global pattern: its first group, which must end the match, or else all of it. */
export function matchesIn(span: Span, pattern: RegExp): Span[] {
  return [...span.text.matchAll(pattern)].map((match) => {
    const text = match[1] ?? match[0];
    return { text, start: span.start + match.index + match[0].length - text.length };
  });
}

/** What a sticky pattern matches at an offset, or ''. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

/** Spaces in place of the text, so that all after it keeps its line and column. */
export function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
}
