import { ensure } from '../../collections.ts';
import type { Tree } from '../../tree/tree.ts';
import { evaluateFile, isScript } from './evaluator/modules.ts';
import { readDocument } from './formats.ts';
import { memoize } from './memoize.ts';
import { Value } from './value.ts';

const valuesOf = memoize<Tree, Map<string, Value>>(() => new Map());

/**
 * The config in a file of any format; for a script, its default export. Nothing is run.
 * A missing file reads as unset, and one that doesn't parse has an `error`.
 */
export function loadConfigFile(tree: Tree, path: string): Value {
  return ensure(valuesOf(tree), path, () => {
    const text = tree.text(path);
    if (text === undefined) return Value.absent(path);
    if (isScript(path)) return evaluateFile(tree, path);
    const { data, error } = readDocument(path, text);
    return new Value(data, { path, error });
  });
}
