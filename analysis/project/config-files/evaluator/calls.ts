import {
  type Data,
  type Datum,
  dictionary,
  type Dictionary,
  isNullish,
  list,
  lost,
  opaque,
  type Opaque,
  type Site,
  UNDEFINED,
  union,
} from '../data.ts';
import { settle } from '../reading.ts';
import { itemsOf, spreadInto } from './operations.ts';
import type { Run } from './scope.ts';

/** By convention these return what they are given. */
const IDENTITY = /^define[A-Z]/;
const MERGE = /^(merge(Config|RsbuildConfig|Deep)?|deep[mM]erge|defu|webpack-merge)$/;
const MAX_MERGE_DEPTH = 8;

export function invoke(run: Run, callee: Data, args: Data[], site?: Site): Data {
  const results = callee.map((datum) => {
    if (datum.kind === 'function') return datum.call(args, site);
    if (datum.kind === 'opaque') return callOutside(run, datum, args, site);
    return isNullish(datum) && callee.length > 1 ? [] : lost();
  });
  return union(results);
}

/** The call is kept with its arguments, for the tool that knows the function. */
function callOutside(run: Run, callee: Opaque, args: Data[], site: Site | undefined): Data {
  const { specifier, isLost } = callee;
  // In `plugin(options)(config)`, only the first call is the plugin's.
  const name = callee.args ? undefined : callee.name;
  const call = opaque({ specifier, name, isLost, args, site });
  run.calls.push(call);

  const role = (name === 'default' ? specifier : name) ?? '';
  if (MERGE.test(role)) return mergeAll(run, args);
  const isIdentity =
    IDENTITY.test(role) || (role === 'config' && specifier === 'typescript-eslint');
  const [first] = args;
  if (!isIdentity || !first) return [call];
  return args.length === 1 ? first : list(args);
}

function mergeAll(run: Run, args: Data[]): Data {
  const parts = args.flatMap((data) => (data[0]?.kind === 'array' ? itemsOf(data) : [data]));
  return parts.reduce((merged, part) => merge(run, merged, settle(part), 0), UNDEFINED);
}

/** Objects merge key by key, and arrays join. */
function merge(run: Run, base: Data, override: Data, depth: number): Data {
  if (base.every(isNullish)) return override;
  if (override.every(isNullish)) return base;
  if (depth > MAX_MERGE_DEPTH || !run.spend()) return union([base, override]);
  const mergePair = (first: Datum, second: Datum): Data => {
    if (first.kind === 'array' && second.kind === 'array') return list(itemsOf([first, second]));
    if (!('fields' in first && 'fields' in second)) return isNullish(second) ? [first] : [second];
    if (first.kind === 'function' || second.kind === 'function') return [first, second];
    return [mergeFields(run, first, second, depth)];
  };
  return union(base.flatMap((first) => override.map((second) => mergePair(first, second))));
}

type Holder = Dictionary | Opaque;

function mergeFields(run: Run, first: Holder, second: Holder, depth: number): Dictionary {
  const merged = dictionary();
  spreadInto(merged, [first]);
  spreadInto(merged, [second]);
  for (const [key, field] of second.fields) {
    const before = first.fields.get(key)?.data ?? UNDEFINED;
    merged.fields.set(key, { ...field, data: merge(run, before, field.data, depth + 1) });
  }
  return merged;
}
