import { parse } from '../javascript/parse.ts';
import type { Language } from '../language.ts';
import { Component } from '../markup/component.ts';
import { proseOf } from '../markup/markdown.ts';
import { scanMarkup } from '../markup/scanner.ts';
import { blank, type Span, spanOf } from '../markup/span.ts';

/** ESM opens a paragraph, at the margin. MDX 1 also took it straight after a heading or a tag. */
const ESM_START =
  /(?<=^|\n[ \t\r]*\n|(?:^|\n)[ \t\r]*\n|[>}]\r?\n|(?:^|\n)#.*\r?\n)(?:import[ \t{*'"]|export[ \t{*])/g;
const PARAGRAPH_END = /\n[ \t\r]*(?=\n)|$/g;
/** How many blank lines a statement may span before it is taken for prose. */
const MAX_PARAGRAPHS = 60;
/** After this many of those, a file gets one try for each. */
const MAX_FAILURES = 10;
/** Docusaurus unwraps these fences and compiles what they hold. */
const LIVE_FENCE = /^(`{3,})mdx-code-block\s*?\n([^]*?)^\1(?=\s*?$)/gm;

export const mdx: Language = {
  extensions: ['.mdx'],
  extract(text) {
    const component = new Component(unwrapLiveFences(text));
    let prose = proseOf(component);
    for (const block of esmBlocksIn(component, prose)) {
      component.script.add('block', block);
      prose =
        prose.slice(0, block.start) +
        blank(block.text) +
        prose.slice(block.start + block.text.length);
    }
    const { elements, expressions, comments } = scanMarkup(prose, {
      expressions: 'jsx',
      isMarkdown: true,
    });
    for (const { name } of elements) component.addTag(name);
    for (const expression of expressions) component.script.add('expression', expression);
    for (const comment of comments) component.addComment(comment);
    // Frameworks read a page's exports by conventions of their own.
    return component.finish(() => true);
  },
};

function unwrapLiveFences(text: string): string {
  return text.replace(LIVE_FENCE, (whole, fence: string, content: string) => {
    const opening = whole.slice(0, whole.length - content.length - fence.length);
    return blank(opening) + content + blank(fence);
  });
}

function esmBlocksIn(component: Component, prose: string): Span[] {
  const blocks: Span[] = [];
  let end = 0;
  let failures = 0;
  for (const { index: start } of prose.matchAll(ESM_START)) {
    if (start < end) continue;
    const candidates = candidatesAt(
      component.text,
      start,
      failures < MAX_FAILURES ? MAX_PARAGRAPHS : 1,
    );
    const block = candidates.find(({ text }) => !parse(text, 'jsx').error);
    if (block) blocks.push(block);
    else if (candidates[0]) component.addLooseImports(candidates[0]);
    if (!block) failures++;
    end = start + (block?.text.length ?? 0);
  }
  return blocks;
}

/** ESM runs up to the first blank line at which it is complete. */
function candidatesAt(text: string, start: number, limit: number): Span[] {
  const candidates: Span[] = [];
  for (const { index } of text.slice(start).matchAll(PARAGRAPH_END)) {
    if (candidates.push(spanOf(text, start, start + index)) === limit) break;
  }
  return candidates;
}
