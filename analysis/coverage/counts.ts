// Both formats as the same thing: places in a script, each with how often it ran.
import { decodedMappings, type TraceMap } from '@jridgewell/trace-mapping';
import type { Position } from '../tree/text.ts';
import { LineMap } from '../tree/text.ts';
import type { IstanbulScript, V8Script } from './dumps.ts';

export interface Count extends Position {
  count: number;
}

export interface Counts {
  statements: Count[];
  /** At the start of each function. */
  calls: Count[];
}

/** A line with a word on it, unless it is a comment. */
const CODE_LINE = /^([^\S\n]*)(?![\s*]|\/[/*]).*\w/gm;

export function istanbulCounts({ statementMap, fnMap, s, f }: IstanbulScript): Counts {
  const at = ({ start }: IstanbulScript['statementMap'][string], count?: number | null): Count[] =>
    start.line ? [{ line: start.line, column: (start.column ?? 0) + 1, count: count ?? 0 }] : [];
  return {
    statements: Object.entries(statementMap).flatMap(([id, span]) => at(span, s[id])),
    calls: Object.entries(fnMap).flatMap(([id, { decl, loc }]) => at(decl ?? loc, f[id])),
  };
}

/** V8 counts ranges of offsets. They are sampled wherever `map` has a mapping, or else by line. */
export function v8Counts({ functions }: V8Script, text: string, map?: TraceMap): Counts {
  const lines = new LineMap(text);
  const countAt = new Float64Array(text.length + 1);
  const outermostFirst = functions
    .flatMap(({ ranges }) => ranges)
    .sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
  for (const { count, startOffset, endOffset } of outermostFirst) {
    countAt.fill(count, startOffset, endOffset);
  }
  const offsets = map
    ? decodedMappings(map).flatMap((segments, index) =>
        segments.map(([column]) => lines.offsetOf({ line: index + 1, column: column + 1 })),
      )
    : [...text.matchAll(CODE_LINE)].map(({ index, 1: indent = '' }) => index + indent.length);
  const isWholeScript = (name: string, index: number, start: number): boolean =>
    index === 0 && name === '' && start === 0;
  return {
    statements: offsets.map((at) => ({ ...lines.positionOf(at), count: countAt[at] ?? 0 })),
    calls: functions.flatMap(({ functionName, ranges: [whole] }, index) =>
      !whole || isWholeScript(functionName, index, whole.startOffset)
        ? []
        : { ...lines.positionOf(whole.startOffset), count: whole.count },
    ),
  };
}

/** A map also has places for closing braces, which would count as lines that didn't run. */
export function onCodeLines(statements: readonly Count[], text: string): Count[] {
  const lines = new LineMap(text);
  const code = new Set(
    [...text.matchAll(CODE_LINE)].map(({ index }) => lines.positionOf(index).line),
  );
  return statements.filter(({ line }) => code.has(line));
}

/** Whether V8 ran this very text. Node adds a comment to a file whose types it strips. */
export function isSameText({ functions, url }: V8Script, text: string): boolean {
  const [first] = functions;
  const whole = first?.functionName === '' ? first.ranges[0] : undefined;
  // A dump that is taken later in a run leaves out the script's own range.
  if (!whole || whole.startOffset > 0) return true;
  const surplus = whole.endOffset - text.length;
  return Math.abs(surplus) <= 1 || Math.abs(surplus - `\n\n//# sourceURL=${url}`.length) <= 1;
}
