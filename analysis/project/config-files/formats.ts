import { createRequire } from 'node:module';
import JSON5 from 'json5';
import { type Node as JsonNode, parseTree } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import type * as Yaml from 'yaml';
import { ensure } from '../../collections.ts';
import { messageOf } from '../../errors.ts';
import { extname } from '../../tree/paths.ts';
import { LineMap } from '../../tree/text.ts';
import { JsonDocument } from '../json.ts';
import {
  type Data,
  dictionary,
  type Field,
  fromPlain,
  list,
  lost,
  primitive,
  type Scalar,
  type Site,
  UNDEFINED,
} from './data.ts';

export interface Document {
  data: Data;
  error?: string;
}

type SiteAt = (offset: number) => Site;
type Parser = (text: string, siteAt: SiteAt) => Data;

const PARSERS = new Map<string, Parser>([
  ['.json', readJson],
  ['.jsonc', readJson],
  ['.json5', (text, siteAt) => fromPlain(JSON5.parse(text), searcher(text, siteAt))],
  ['.toml', (text, siteAt) => fromPlain(parseToml(text), searcher(text, siteAt))],
  ['.yaml', readYaml],
  ['.yml', readYaml],
]);

/** Reads a file that is data, not code. An rc file may be JSON or YAML. */
export function readDocument(path: string, text: string, format = extname(path)): Document {
  const lines = new LineMap(text);
  const looksLikeJson = /^\s*(\{|\/[/*])/.test(text);
  const parser = PARSERS.get(format) ?? (looksLikeJson ? readJson : readYaml);
  try {
    return { data: parser(text, (offset) => ({ path, ...lines.positionOf(offset) })) };
  } catch (error) {
    return { data: lost(), error: messageOf(error).split('\n', 1)[0]?.replace(/:$/, '') };
  }
}

function readJson(text: string, siteAt: SiteAt): Data {
  const { error } = new JsonDocument(text);
  if (error === undefined) {
    const root = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
    return root ? fromJson(root, siteAt) : UNDEFINED;
  }
  try {
    // Babel and others read their `.json` files as JSON5.
    return fromPlain(JSON5.parse(text), searcher(text, siteAt));
  } catch {
    throw new Error(error);
  }
}

function fromJson(node: JsonNode, siteAt: SiteAt): Data {
  const children = node.children ?? [];
  if (node.type === 'array') return list(children.map((child) => fromJson(child, siteAt)));
  if (node.type !== 'object') return primitive(node.value as Scalar, siteAt(node.offset));
  const fields = children.map(({ offset, children: [key, value] = [] }): [string, Field] => [
    String(key?.value),
    { site: siteAt(offset), data: value ? fromJson(value, siteAt) : UNDEFINED },
  ]);
  return [dictionary(fields)];
}

/** For parsers that keep no positions: finds each string after the one before it. */
function searcher(text: string, siteAt: SiteAt): (wanted: string) => Site {
  let cursor = 0;
  return (wanted) => {
    const ahead = text.indexOf(wanted, cursor);
    cursor = ahead === -1 ? Math.max(text.indexOf(wanted), 0) : ahead;
    return siteAt(cursor);
  };
}

let yamlLibrary: typeof Yaml | undefined;

function readYaml(text: string, siteAt: SiteAt): Data {
  // The slowest of the parsers to load, and many projects never need it.
  const yaml = (yamlLibrary ??= createRequire(import.meta.url)('yaml') as typeof Yaml);
  const documents = yaml.parseAllDocuments(text, { uniqueKeys: false, logLevel: 'silent' });
  // An alias shares its anchor's data, so that nested aliases can't multiply.
  const anchors = new Map<string, Data>();
  const siteOf = (node: unknown): Site => siteAt((yaml.isNode(node) && node.range?.[0]) || 0);

  function convert(node: unknown): Data {
    if (yaml.isAlias(node)) return anchors.get(node.source) ?? lost();
    const data = convertContent(node);
    if (yaml.isNode(node) && node.anchor) anchors.set(node.anchor, data);
    return data;
  }

  function convertContent(node: unknown): Data {
    if (yaml.isSeq(node)) return list(node.items.map(convert));
    if (yaml.isMap(node)) return convertMap(node);
    if (!yaml.isScalar(node)) return primitive(null);
    const site = siteOf(node);
    const block = { ...site, line: site.line + 1, column: 1, spansLines: true };
    return fromPlain(node.value, () => (node.type === 'BLOCK_LITERAL' ? block : site));
  }

  function convertMap(node: Yaml.YAMLMap): Data {
    const map = dictionary();
    for (const { key, value } of node.items) {
      const name = yaml.isScalar(key) ? (key.source ?? '') : '';
      const data = convert(value);
      if (name !== '<<') map.fields.set(name, { site: siteOf(key), data });
      else
        for (const [merged, field] of mergedFields(data)) ensure(map.fields, merged, () => field);
    }
    return [map];
  }

  const [error] = documents.flatMap((document) => document.errors);
  if (error) throw error;
  return documents.length > 0 ? documents.flatMap(({ contents }) => convert(contents)) : UNDEFINED;
}

/** What a YAML merge key brings in: one map, or a list of them. */
function mergedFields(data: Data): [string, Field][] {
  return data
    .flatMap((datum) => (datum.kind === 'array' ? datum.items.flat() : [datum]))
    .flatMap((datum) => (datum.kind === 'object' ? [...datum.fields] : []));
}
