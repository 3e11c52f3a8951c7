// The methods of arrays and strings. They are looked up in maps, never on the host's prototypes.
import {
  type Data,
  HOLE,
  type List,
  list,
  lost,
  type Opaque,
  primitive,
  type Scalar,
  type Site,
  UNDEFINED,
  union,
} from '../data.ts';
import { invoke } from './calls.ts';
import {
  bounded,
  concatenate,
  EITHER,
  fromText,
  itemsOf,
  knownTextsOf,
  mapTexts,
  MAX_ITEMS,
  truthOf,
  truthOfOne,
} from './operations.ts';
import { replacePattern } from './patterns.ts';
import type { Run } from './scope.ts';

interface Call {
  run: Run;
  args: Data[];
  site: Site | undefined;
}

type ArrayMethod = (items: Data[], call: Call) => Data;

const unchanged: ArrayMethod = (items) => list([...items]);
const anyItem: ArrayMethod = (items) => union([...items, UNDEFINED]);

const ARRAY_METHODS = new Map<string, ArrayMethod>(
  Object.entries({
    map: (items, call) => list(applyToEach(items, call)),
    flatMap: (items, call) => list(flatten(applyToEach(items, call))),
    forEach: (items, call) => list(applyToEach(items, call)),
    filter: (items, call) => list(filter(items, call)),
    find: (items, call) => union([...filter(items, call), UNDEFINED]),
    concat: (items, { args }) => list(bounded([...items, ...flatten(args)])),
    flat: (items) => list(flatten(flatten(items))),
    reduce,
    join: (items, { args: [separator], site }) =>
      concatenate(items, knownTextsOf(separator)[0] ?? ',', site),
    slice(items, { args }) {
      const bounds = args.map(scalarOf);
      const isKnown = bounds.every((bound) => typeof bound === 'number');
      return list(isKnown ? items.slice(...bounds) : [...items]);
    },
    at: (items, { args: [index] }) => items.at(Number(scalarOf(index))) ?? union(items),
    includes(items, { args: [wanted] }) {
      const [target, ...values] = [wanted, ...items].map(scalarOf);
      const isKnown = target !== undefined && !values.includes(undefined);
      return isKnown ? primitive(values.includes(target)) : EITHER;
    },
    entries: (items) => list(items.map((item, index) => list([primitive(index), item]))),
    // Order means nothing to what a config uses.
    sort: unchanged,
    toSorted: unchanged,
    reverse: unchanged,
    toReversed: unchanged,
    values: unchanged,
    pop: anyItem,
    shift: anyItem,
    some: () => EITHER,
    every: () => EITHER,
    has: () => EITHER,
  } satisfies Record<string, ArrayMethod>),
);

/** The methods that add items, each with the number of arguments before those. */
const ADDERS = new Map(Object.entries({ push: 0, unshift: 0, add: 0, splice: 2 }));

export function callArrayMethod(target: List, name: string, call: Call): Data | undefined {
  if (!call.run.spend(target.items.length)) return lost();
  return addItems(target, name, call.args) ?? ARRAY_METHODS.get(name)?.(target.items, call);
}

export function addItems(target: List | Opaque, name: string, args: Data[]): Data | undefined {
  const skipped = ADDERS.get(name);
  if (skipped === undefined) return undefined;
  if (target.items.length < MAX_ITEMS)
    target.items = bounded([...target.items, ...args.slice(skipped)]);
  return [target];
}

function applyToEach(items: Data[], { run, args: [callback = UNDEFINED], site }: Call): Data[] {
  return items.map((item, index) => invoke(run, callback, [item, primitive(index)], site));
}

/** Keeps each alternative that may pass. */
function filter(items: Data[], { run, args: [test = UNDEFINED], site }: Call): Data[] {
  const kept = items.map((item, index) =>
    item.filter((datum) => truthOf(invoke(run, test, [[datum], primitive(index)], site)) !== false),
  );
  return kept.filter((item) => item.length > 0);
}

function reduce(items: Data[], { run, args: [callback = UNDEFINED, initial], site }: Call): Data {
  const [first = UNDEFINED, ...rest] = initial ? [initial, ...items] : items;
  return rest.reduce(
    (total, item, index) => invoke(run, callback, [total, item, primitive(index)], site),
    first,
  );
}

function flatten(items: Data[]): Data[] {
  const flattened = items.flatMap((item) => {
    const others = item.filter(({ kind }) => kind !== 'array');
    const nested = itemsOf(item.filter(({ kind }) => kind === 'array'));
    return others.length > 0 ? [others, ...nested] : nested;
  });
  return bounded(flattened);
}

/** The value of data that has just one. */
export function scalarOf(data: Data | undefined): Scalar {
  const [only, other] = data ?? [];
  return only?.kind === 'primitive' && !other ? only.value : undefined;
}

export function toBoolean(data: Data): Data {
  return union(
    data.map((datum) => {
      const truth = truthOfOne(datum);
      return truth === undefined ? EITHER : primitive(truth);
    }),
  );
}

type StringMethod = (text: string, ...args: string[]) => Scalar | string[];

const toIndex = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : Number(text);

const STRING_METHODS = new Map<string, StringMethod>(
  Object.entries({
    toString: (text: string) => text,
    trim: (text) => text.trim(),
    toLowerCase: (text) => text.toLowerCase(),
    toUpperCase: (text) => text.toUpperCase(),
    concat: (text, ...rest) => text + rest.join(''),
    slice: (text, start, end) => text.slice(toIndex(start), toIndex(end)),
    substring: (text, start, end) => text.substring(toIndex(start) ?? 0, toIndex(end)),
    split: (text, separator) => text.split(separator),
    startsWith: (text, start) => text.startsWith(start),
    endsWith: (text, end) => text.endsWith(end),
    includes: (text, part) => text.includes(part),
    indexOf: (text, part) => text.indexOf(part),
    lastIndexOf: (text, part) => text.lastIndexOf(part),
    replace: (text, from, to) => text.replace(from, () => to),
    replaceAll: (text, from, to) => text.replaceAll(from, () => to),
  } satisfies Record<string, StringMethod>),
);

export function callStringMethod(text: string, name: string, { args, site }: Call): Data {
  const [[pattern] = [], replacement = UNDEFINED] = args;
  if (pattern?.kind === 'regexp' && name.startsWith('replace')) {
    return mapTexts([replacement], ([to = HOLE]) =>
      fromText(replacePattern(text, pattern, to) ?? HOLE, site),
    );
  }
  const method = STRING_METHODS.get(name);
  if (!method) return lost();
  return mapTexts(args, (texts) => {
    if (texts.some((argument) => argument.includes(HOLE))) return lost();
    const result = method(text, ...texts);
    if (Array.isArray(result)) return list(bounded(result.map((part) => primitive(part, site))));
    return typeof result === 'string' ? fromText(result, site) : primitive(result);
  });
}
