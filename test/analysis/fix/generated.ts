// Small TypeScript programs that compile under `noUnusedLocals`, and that log what they do.
import fc from 'fast-check';

interface Shape {
  /** Declares `name` from a numeric expression. `out` is `export ` or nothing. */
  declare(name: string, value: string, out: string): string[];
  /** A numeric expression that uses it. */
  use(name: string): string;
}

const plain = (name: string) => name;
const called = (name: string) => `${name}()`;

// prettier-ignore
const SHAPES: Shape[] = [
  { declare: (n, v, out) => [`${out}const ${n} = ${v};`], use: plain },
  { declare: (n, v, out) => [`${out}const ${n} = log('${n}', ${v});`], use: plain },
  { declare: (n, v, out) => [`${out}const ${n} = { at: log('${n}', ${v}) };`], use: (n) => `${n}.at`, },
  { declare: (n, v, out) => [`${out}const ${n}_0 = log('${n}', 0),`, `  ${n} = ${v} + ${n}_0;`], use: plain },
  { declare: (n, v, out) => [`${out}const { ${n} } = { ${n}: ${v} };`], use: plain },
  { declare: (n, v, out) => [`${out}const ${n} = () => ${v}; log('beside ${n}', 0);`], use: called },
  { declare: (n, v, out) => [`${out}function ${n}() {`, `  return ${v};`, '}'], use: called },
  { declare: (n, v, out) => [`${out}function ${n}(): number;`, `${out}function ${n}(a: 1): number;`, `${out}function ${n}(a = 0): number {`, `  return a > 1 ? ${n}() : ${v};`, '}'], use: called },
  { declare: (n, v, out) => [`${out}interface ${n} { b?: 1 }`, `${out}class ${n} {`, `  a = ${v};`, '}'], use: (n) => `new ${n}().a` },
  { declare: (n, _, out) => [`${out}enum ${n} {`, '  A = 3,', '  B,', '  C, D', '}'], use: (n) => `${n}.C` },
  { declare: (n, v, out) => [`${out}namespace ${n} {`, `  export const a = () => ${v};`, '  export const b = 2;', '}'], use: (n) => `${n}.b` },
  { declare: (n, _, out) => [`${out}type ${n} = number;`], use: (n) => `(1 as ${n})` },
];

const declaration = fc.record({
  shape: fc.constantFrom(...SHAPES),
  form: fc.constantFrom('inline', 'inline', 'list', 'default', 'local'),
  comment: fc.constantFrom('', '', '/** Doc. */', '// Note.'),
  hasGap: fc.boolean(),
  picks: fc.array(fc.nat(), { maxLength: 2 }),
});

const file = fc.record({
  declarations: fc.array(declaration, { minLength: 1, maxLength: 5 }),
  route: fc.constantFrom('named', 'named', 'namespace', 'star', 'relay'),
  isLoud: fc.boolean(),
  hasSemicolons: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\n', '\r\n'),
});

const program = fc.record({
  files: fc.array(file, { minLength: 2, maxLength: 5 }),
  picks: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
});

type ValueOf<T> = T extends fc.Arbitrary<infer Value> ? Value : never;
type File = ValueOf<typeof file>;
type Item = ValueOf<typeof declaration> & { name: string; file: number; route: File['route'] };

export const programs = program.map(({ files, picks }) => {
  const texts: Record<string, string> = { 'package.json': '{ "main": "main.ts" }\n' };
  const items: Item[] = [];
  files.forEach((spec, index) => (texts[`m${index}.ts`] = textOf(spec, index, items)));
  const imports = new Map<string, Set<string>>();
  const sum = valueOf(picks, items, -1, imports, new Set());
  texts['main.ts'] = [...importLines(imports), `log('main', ${sum});`, 'export {};', ''].join('\n');
  for (const index of files.keys()) texts[`via${index}.ts`] = barrelOf(index, items);
  return texts;
});

function textOf(spec: File, index: number, items: Item[]) {
  const imports = new Map<string, Set<string>>();
  const used = new Set<Item>();
  const own = spec.declarations.map((written, at) => {
    const form = written.form === 'default' && at > 0 ? 'list' : written.form;
    const item = { ...written, form, name: `d${index}_${at}`, file: index, route: spec.route };
    const hasValue = item.shape.declare('', '§', '').join('').includes('§');
    const value = valueOf(hasValue ? item.picks : [], items, index, imports, used);
    items.push(item);
    return { item, value };
  });
  for (const { item } of own) if (item.form === 'local' && !used.has(item)) item.form = 'inline';
  const listed = own.flatMap(({ item }) => (item.form === 'list' ? item.name : []));
  const lines = [
    ...importLines(imports),
    ...(spec.isLoud ? [`log('load m${index}', 0);`] : []),
    ...own.flatMap(({ item: { shape, name, form, comment, hasGap }, value }) => [
      ...(hasGap ? [''] : []),
      ...(comment ? [comment] : []),
      ...shape.declare(name, value, form === 'inline' ? 'export ' : ''),
      ...(form === 'default' ? [`export default ${name};`] : []),
    ]),
    ...(listed.length > 0 ? [`export { ${listed.join(', ')} };`] : []),
  ];
  return lines
    .map((line) => (spec.hasSemicolons ? line : line.replace(/;$/, '')) + spec.lineEnd)
    .join('');
}

/** A sum of earlier declarations. What it takes from other files is added to `imports`. */
function valueOf(
  picks: number[],
  items: Item[],
  from: number,
  imports: Map<string, Set<string>>,
  used: Set<Item>,
) {
  const visible = items.filter((item) => item.file === from || item.form !== 'local');
  const terms = picks
    .flatMap((pick) => visible[pick % visible.length] ?? [])
    .map((item) => {
      used.add(item);
      return item.shape.use(item.file === from ? item.name : imported(item, imports));
    });
  return ['1', ...terms].join(' + ');
}

function imported({ name, file: index, form, route }: Item, imports: Map<string, Set<string>>) {
  const add = (from: string, clause: string) =>
    imports.set(from, (imports.get(from) ?? new Set<string>()).add(clause));
  if (route === 'namespace') {
    add(`* as m${index} from './m${index}'`, '');
    return `m${index}.${form === 'default' ? 'default' : name}`;
  }
  if (form === 'default') add(`./m${index}`, `default as ${name}`);
  else add(route === 'named' ? `./m${index}` : `./via${index}`, name);
  return name;
}

function importLines(imports: Map<string, Set<string>>) {
  return [...imports].map(([from, names]) =>
    from.startsWith('*')
      ? `import ${from};`
      : `import { ${[...names].join(', ')} } from '${from}';`,
  );
}

function barrelOf(index: number, items: Item[]) {
  const named = items.filter(({ file: at, form }) => at === index && /inline|list/.test(form));
  const what =
    named[0]?.route === 'relay' ? `{ ${named.map(({ name }) => name).join(', ')} }` : '*';
  return `export ${what} from './m${index}';\n`;
}
