import type { Document } from './document.ts';
import { blank, matchesIn, type Span, spanOf } from './span.ts';

const FRONTMATTER = /^(\s*---)([^]*?)\n---/;
const FENCE = /^(?:[\s>]|[-*+]\s|\d+[.)]\s)*(`{3,}(?=[^`]*$)|~{3,})(.*)/;
/** Nothing, or the end of a comment that the block lies in. */
const AFTER_CLOSING_FENCE = /^\s*(?:$|\*\/|-->)/;
/** A layout that is a path. A bare word names one of the framework's own. */
const LAYOUT = /^layout:[ \t]*['"]?([^\s'"]*\/[^\s'"]*\.\w+)/gm;

/** What stands between the two `---` at the top, and the file with all of that blanked. */
export function splitFrontmatter(text: string): { frontmatter?: Span; body: string } {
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

function withoutFences(text: string): string {
  let open: string | undefined;
  const lines = text.split('\n').map((line) => {
    const [, fence, info = ''] = FENCE.exec(line) ?? [];
    if (open === undefined) {
      open = fence;
      return fence === undefined ? line : blank(line);
    }
    if (!fence?.startsWith(open) || !AFTER_CLOSING_FENCE.test(info)) return blank(line);
    open = undefined;
    return line.replace(/^.*?[`~]+/, blank);
  });
  return lines.join('\n');
}
