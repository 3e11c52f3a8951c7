import type { Suppression } from '../facts.ts';
import { readMarker } from '../suppressions.ts';
import type { Node } from './ast.ts';
import { type Source, startWithDecorators } from './source.ts';
import { partsOf } from './top-level.ts';

export function extractSuppressions(source: Source): Suppression[] {
  return source.comments.flatMap((comment, index) => {
    const found = readMarker(comment.value);
    if (!found) return [];
    const suppression = { marker: found.marker, rules: found.rules, ...source.at(comment) };
    if (found.isForFile) return [suppression];
    const start = nextCodeOffset(source, index);
    const statement = source.statements.find((node) => startWithDecorators(node) === start);
    const through = statement && source.at({ start: endOfHead(statement) }).line;
    const target = Math.max(source.at({ start }).line, suppression.line + 1);
    return [{ ...suppression, target, through }];
  });
}

/** A doc comment or another tool's directive may stand between the marker and its code. */
function nextCodeOffset({ comments, text }: Source, index: number): number {
  const space = /\s*/y;
  let offset = 0;
  for (let at = index; at === index || comments[at]?.start === offset; at++) {
    space.lastIndex = comments[at]?.end ?? text.length;
    space.test(text);
    offset = space.lastIndex;
  }
  return offset;
}

/** A declaration's findings stand at its name; those of an import or export list, anywhere in it. */
function endOfHead(statement: Node): number {
  const isList = /^(Import|Export\w+)Declaration$/.test(statement.type);
  const [, lastPart] = partsOf(statement).at(-1) ?? [];
  return lastPart?.id.start ?? (isList ? statement.end - 1 : statement.start);
}
