// The language's operations, over sets of values.
import {
  type Callable,
  type Data,
  type Datum,
  type Dictionary,
  type Field,
  HOLE,
  isNullish,
  lost,
  opaque,
  primitive,
  type Site,
  UNDEFINED,
  union,
} from '../data.ts';

const MAX_STRING_LENGTH = 10_000;
const MAX_COMBINATIONS = 64;
export const MAX_ITEMS = 5_000;

export const EITHER: Data = [...primitive(true), ...primitive(false)];

export function native(call: (args: Data[], site?: Site) => Data): Callable {
  return { kind: 'function', fields: new Map(), call: (args = [], site) => call(args, site) };
}

/** Undefined where it can't be told. */
export function truthOf(data: Data): boolean | undefined {
  const truths = new Set(data.map(truthOfOne));
  return truths.size === 1 ? [...truths][0] : undefined;
}

export function truthOfOne(datum: Datum): boolean | undefined {
  if (datum.kind === 'opaque') return undefined;
  return datum.kind === 'primitive' ? Boolean(datum.value) : true;
}

/** What is made from values that aren't known. It is lost if any of them is. */
export function derived(...sources: Data[]): Data {
  return [opaque({ isLost: sources.flat().some((from) => from.kind === 'opaque' && from.isLost) })];
}

/** The text of each alternative, with a hole where it isn't known. */
export function textsOf(data: Data): string[] {
  const texts = data.map((datum) => {
    if (datum.kind === 'primitive') return String(datum.value);
    if (datum.kind === 'opaque') return datum.partial ?? HOLE;
    const href = datum.kind === 'object' ? datum.fields.get('href')?.data[0] : undefined;
    return href?.kind === 'primitive' ? String(href.value) : HOLE;
  });
  return [...new Set(texts)];
}

export function knownTextsOf(data: Data = []): string[] {
  return textsOf(data).filter((text) => !text.includes(HOLE));
}

export function fromText(text: string, site: Site | undefined): Data {
  if (text.length > MAX_STRING_LENGTH) return lost();
  return text.includes(HOLE) ? [opaque({ partial: text, site })] : primitive(text, site);
}

/** Applies a function of strings to each combination of what its arguments may be. */
export function mapTexts(args: Data[], compute: (texts: string[]) => Data): Data {
  let combinations: string[][] = [[]];
  for (const texts of args.map(textsOf)) {
    const choices = combinations.length * texts.length > MAX_COMBINATIONS ? [HOLE] : texts;
    combinations = combinations.flatMap((before) => choices.map((text) => [...before, text]));
  }
  return union(combinations.map(compute));
}

export function concatenate(parts: Data[], separator: string, site: Site | undefined): Data {
  return mapTexts(parts, (texts) => fromText(texts.join(separator), site));
}

/** The items that spreading or looping over a value gives. */
export function itemsOf(data: Data): Data[] {
  const items = data.flatMap((datum) => {
    if (datum.kind === 'array') return datum.items;
    return datum.kind === 'opaque' ? [[datum]] : [];
  });
  return bounded(items);
}

export function bounded(items: Data[]): Data[] {
  return items.length > MAX_ITEMS ? [...items.slice(0, MAX_ITEMS), lost()] : items;
}

export function setField(
  fields: Map<string, Field>,
  key: string,
  field: Field,
  isSure: boolean,
): void {
  const before = fields.get(key)?.data ?? UNDEFINED;
  fields.set(key, isSure ? field : { ...field, data: union([field.data, before]) });
}

/** `{ ...target, ...source }`, in place. */
export function spreadInto(target: Dictionary, source: Data, isSure = true): void {
  for (const datum of source) {
    if (datum === target || !('fields' in datum)) continue;
    for (const [key, field] of datum.fields) {
      setField(target.fields, key, field, isSure && source.length === 1);
    }
    const spreads = datum.kind === 'object' ? datum.spreads : [datum];
    const added = spreads.filter((spread) => spread.kind === 'opaque');
    target.spreads = [...new Set([...target.spreads, ...added])];
  }
}

/** `data`, with `fallback` in place of `undefined`. */
export function withDefault(data: Data, fallback: () => Data): Data {
  const present = data.filter((datum) => !isNullish(datum));
  const isSure = present.length === data.length && present.every(({ kind }) => kind !== 'opaque');
  return isSure ? data : union([present, fallback()]);
}
