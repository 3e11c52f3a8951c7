// How data looks to a tool that reads it: functions are called, and wrappers are seen through.
import { type Data, type Datum, type Field, isNullish, opaque, UNDEFINED } from './data.ts';

/** A key that a package's value may or may not have. */
export const PERHAPS: Datum = opaque();
const PERHAPS_LOST: Datum = opaque({ isLost: true });
const MAX_NESTED_FUNCTIONS = 4;

/** Replaces each function with what it returns. */
export function settle(data: Data, depth = 0): Data {
  if (!data.some(({ kind }) => kind === 'function')) return data;
  return data.flatMap((datum) => {
    if (datum.kind !== 'function') return [datum];
    return depth < MAX_NESTED_FUNCTIONS ? settle(datum.call(), depth + 1) : [PERHAPS_LOST];
  });
}

/** Everything that isn't an array, from arrays at any depth. */
export function leaves(data: Data): Data {
  const [only, other] = data;
  // Most values are one thing, and readers ask for very many.
  const isLeaf = !other && (only?.kind === 'primitive' || only?.kind === 'object');
  return isLeaf ? data : unseenLeaves(data, new Set());
}

function unseenLeaves(data: Data, seen: Set<Datum>): Datum[] {
  return settle(data).flatMap((datum) => {
    if (seen.has(datum)) return [];
    seen.add(datum);
    if (datum.kind === 'array') return unseenLeaves(datum.items.flat(), seen);
    return datum.kind === 'opaque' ? [datum, ...unseenLeaves(datum.items.flat(), seen)] : [datum];
  });
}

export function isPresent(datum: Datum): boolean {
  return datum !== PERHAPS && datum !== PERHAPS_LOST && !isNullish(datum);
}

/** `datum` and what it wraps or spreads, the values whose keys are its own. */
function layers(datum: Datum, seen = new Set<Datum>()): Datum[] {
  if (seen.has(datum)) return [];
  seen.add(datum);
  const wrapped = datum.kind === 'opaque' ? leaves((datum.args ?? []).flat()) : [];
  const inner = datum.kind === 'object' ? datum.spreads : wrapped;
  return [datum, ...inner.flatMap((layer) => layers(layer, seen))];
}

export function fieldsOf(datum: Datum): [string, Field][] {
  return layers(datum).flatMap((layer) => ('fields' in layer ? [...layer.fields] : []));
}

export function hidesKeys(datum: Datum): boolean {
  return layers(datum).some((layer) => layer.kind === 'opaque' && layer.isLost);
}

export function fieldOf(datum: Datum, key: string): Data {
  if (!('fields' in datum)) return UNDEFINED;
  const own = datum.fields.get(key);
  if (own) return own.data;
  if (datum.kind === 'object' && datum.spreads.length === 0) return UNDEFINED;
  const all = layers(datum);
  const found = all.flatMap((layer) => {
    const written = 'fields' in layer ? layer.fields.get(key)?.data : undefined;
    return written ?? (layer.kind === 'opaque' ? (layer.reads.get(key) ?? []) : []);
  });
  if (found.length > 0) return found;
  if (hidesKeys(datum)) return [PERHAPS_LOST];
  return all.some(({ kind }) => kind === 'opaque') ? [PERHAPS] : UNDEFINED;
}

export function isWhollyKnown(data: Data, seen = new Set<Datum>()): boolean {
  return unseenLeaves(data, seen).every((datum) => {
    if (datum.kind !== 'object') return datum.kind !== 'opaque';
    const values = [...datum.fields.values()].flatMap((field) => field.data);
    return datum.spreads.length === 0 && isWhollyKnown(values, seen);
  });
}
