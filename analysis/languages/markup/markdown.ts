import type { Document } from './document.ts';
import { blank, matchesIn, type Span, spanOf } from './span.ts';

const FRONTMATTER = /^(\s*---)([^]*?)\n---/;
const OPENING_FENCE = /^(?:[\s>]|[-*+]\s|\d+[.)]\s)*(`{3,}(?=[^`]*$)|~{3,})/;
/** A layout that is a path. A bare word names one of the framework's own. */
const LAYOUT = /^layout:[ \t]*['"]?([^\s'"]*\/[^\s'"]*\.\w+)/gm;

/** What stands between the two `---` at the top, and the file with all of that blanked. */
function splitFrontmatter(text: string): { frontmatter?: Span; body: string } {
  const [whole, opening = '', content = ''] = FRONTMATTER.exec(text) ?? [];
  if (whole === undefined) return { body: text };
  const frontmatter = spanOf(text, opening.length, opening.length + content.length);
  return { frontmatter, body: blank(whole) + text.slice(whole.length) };
}

/** Adds the layout that the frontmatter names, and returns the text without it or code fences. */
export function proseOf(document: Document): string {
  const { frontmatter, body } = splitFrontmatter(document.text);
  for (const layout of frontmatter ? matchesIn(frontmatter, LAYOUT) : []) {
    document.addImport('dynamic', layout, true);
  }
  return withoutFences(body);
}

/** Blanks code fences, and the inside of long comments, which may hold half a fence or old ESM. */
function withoutFences(text: string): string {
  let closing: RegExp | undefined;
  const lines = text.split('\n').map((line) => {
    if (closing) {
      const [end] = closing.exec(line) ?? [];
      if (end === undefined) return blank(line);
      closing = undefined;
      return blank(end) + line.slice(end.length);
    }
    const fence = OPENING_FENCE.exec(line)?.[1];
    closing = fence ? new RegExp(`^[\\s>]*${fence}+\\s*$`) : commentEndAfter(line);
    return fence ? blank(line) : line;
  });
  return lines.join('\n');
}

function commentEndAfter(line: string): RegExp | undefined {
  if (/^\s*\{\s*\/\*(?!.*\*\/)/.test(line)) return /^.*?(?=\*\/)/;
  return /^\s*<!--(?!.*-->)/.test(line) ? /^.*?(?=-->)/ : undefined;
}
