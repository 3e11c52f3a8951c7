import {
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { LineMap, type Position } from '../tree/text.ts';

/** JSON as people write it, with comments and trailing commas. */
export class JsonDocument {
  readonly value: unknown;
  /** The first syntax error, with its line. `value` then holds what could be read. */
  readonly error: string | undefined;
  readonly #text: string;
  #syntax: { root: Node | undefined; errors: ParseError[]; lines: LineMap } | undefined;

  constructor(text: string) {
    this.#text = text;
    try {
      this.value = JSON.parse(text);
    } catch {
      const { root, errors, lines } = this.#parsed();
      const [first] = errors;
      this.value = root && getNodeValue(root);
      if (first) this.error = `${describe(first)} on line ${lines.positionOf(first.offset).line}`;
    }
  }

  /** Where the key or item at `path` stands, or else the nearest one above it. */
  positionOf(path: JSONPath): Position {
    const { root, lines } = this.#parsed();
    const node = root && findNodeAtLocation(root, path);
    if (!node) return path.length > 0 ? this.positionOf(path.slice(0, -1)) : { line: 1, column: 1 };
    return lines.positionOf((node.parent?.type === 'property' ? node.parent : node).offset);
  }

  #parsed(): { root: Node | undefined; errors: ParseError[]; lines: LineMap } {
    if (this.#syntax) return this.#syntax;
    const errors: ParseError[] = [];
    const root = parseTree(this.#text, errors, {
      allowTrailingComma: true,
      allowEmptyContent: true,
    });
    return (this.#syntax = { root, errors, lines: new LineMap(this.#text) });
  }
}

/** `CommaExpected` becomes "comma expected". */
function describe({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/(?<=.)[A-Z]/g, ' $&')
    .toLowerCase();
}

/** The strings in a field that may hold one, or several at any depth. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
