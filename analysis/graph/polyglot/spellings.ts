// Names that stand in templates, deployment configs and assembly, and keep code in use from there.
import type { FactCache } from '../../languages/cache.ts';
import { wordsIn } from '../../languages/tree-sitter/outliner.ts';
import { decode, LineMap } from '../../tree/text.ts';
import type { Tree } from '../../tree/tree.ts';

export interface Spelling {
  path: string;
  line: number;
  kind: 'template' | 'config' | 'assembly';
  names: string[];
}

type Found = [line: number, ...names: string[]];

const KINDS: [Spelling['kind'], files: RegExp, names: RegExp][] = [
  [
    'template',
    /\.(html?|jinja2?|j2|tmpl|tpl|gohtml|mako|txt)$|(^|\/)templates\/.*\.(json|xml|md)$/,
    /(?<=\{\{|\{%|\$\{)[^{}]{1,400}/g,
  ],
  [
    'config',
    /\.(toml|cfg|ini|ya?ml|sh|tf|service|conf|spec)$|(^|\/)(Dockerfile|Procfile|Makefile|[Jj]ustfile|(package|vercel|function|cdk|zappa_settings|langgraph)\.json)[^/]*$/,
    /(?<![\w./-])[\w./-]{1,200}[.:][A-Za-z_]\w*|(?<=-m )\w+/g,
  ],
  ['assembly', /\.s$/, /(?<=·)\w+/g],
];
const LOCKFILE = /[.-]lock\.[^/]+$/;

export function spellingsOf(tree: Tree, cache: FactCache): Spelling[] {
  const files = tree.paths.flatMap((path) => {
    const [kind, , pattern] = KINDS.find(([, names]) => names.test(path)) ?? [];
    if (!kind || !pattern || LOCKFILE.test(path)) return [];
    return { path, kind, pattern, key: `${tree.blobId(path)}:${kind}` };
  });
  const missing = files.filter(({ key }) => !cache.get(key));
  const contents = missing.length > 0 ? tree.source.read(missing.map(({ path }) => path)) : [];
  missing.forEach(({ key, pattern }, index) => {
    cache.set(key, find(decode(contents[index] ?? Buffer.of()), pattern));
  });
  return files.flatMap(({ path, kind, key }) =>
    (cache.get<Found[]>(key) ?? []).map(([line, ...names]) => ({ path, line, kind, names })),
  );
}

function find(text: string, pattern: RegExp): Found[] {
  const lines = new LineMap(text);
  const found = new Map<string, Found>();
  for (const { 0: match, index } of text.matchAll(pattern)) {
    if (!found.has(match)) found.set(match, [lines.positionOf(index).line, ...wordsIn(match)]);
  }
  return [...found.values()];
}
