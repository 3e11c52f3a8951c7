import type * as Oxc from 'oxc-parser';
import { LineMap, type Position } from '../../tree/text.ts';
import type { Node } from './ast.ts';
import type { Parsed } from './parse.ts';
import { Syntax } from './syntax.ts';

/** A parsed file, as every extractor sees it. */
export class Source {
  readonly text: string;
  readonly comments: readonly Oxc.Comment[];
  readonly syntax: Syntax;
  readonly lines: LineMap;
  readonly #commentsByEnd: Map<number, Oxc.Comment>;

  constructor(text: string, { program, comments }: Parsed) {
    this.text = text;
    this.comments = comments;
    this.syntax = new Syntax(program);
    this.lines = new LineMap(text);
    this.#commentsByEnd = new Map(comments.map((comment) => [comment.end, comment]));
  }

  get statements(): readonly Node[] {
    return this.syntax.program.body;
  }

  at({ start }: { start: number }): Position {
    return this.lines.positionOf(start);
  }

  /** The comments that stand right before `node`, nearest first. */
  *commentsBefore(node: Node): Generator<Oxc.Comment> {
    let offset = startWithDecorators(node);
    while (offset > 0) {
      const comment = this.#commentsByEnd.get(offset);
      if (comment) yield comment;
      else if (!/\s/.test(this.text.charAt(offset - 1))) return;
      offset = comment ? comment.start : offset - 1;
    }
  }

  /** The JSDoc tags on any of `nodes`, without `@`. Undefined where there are none. */
  tagsOf(...nodes: Node[]): string[] | undefined {
    const tags = nodes
      .flatMap((node) => [...this.commentsBefore(node)])
      .filter(({ type }) => type === 'Block')
      .flatMap(({ value }) => value.match(/(?<=[\s*]@)[a-z][\w-]*/gi) ?? []);
    return tags.length > 0 ? [...new Set(tags)] : undefined;
  }
}

/** In `@decorator export class`, the statement starts after its decorator. */
export function startWithDecorators(node: Node): number {
  const inner = 'declaration' in node && node.declaration ? node.declaration : node;
  const decorator = inner.type === 'ClassDeclaration' ? inner.decorators[0] : undefined;
  return Math.min(node.start, decorator?.start ?? node.start);
}
