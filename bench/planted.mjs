// Plants 50 dead symbols in a copy of a project, and counts those that a scan shows.
//   node bench/planted.mjs DIR python|go|rust [SEED]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TOTAL = 50;
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

// A shape takes fresh names, one for each of its parameters. All are private, since a public name
// in a library is not dead. A method goes on a type that the file already has.
const LANGUAGES = {
  python: {
    files: /\.py$/,
    name: (id) => `_planted_${id}`,
    shapes: {
      function: (a) => `def ${a}(value):\n    return value + 1\n`,
      recursive: (a) => `def ${a}(n):\n    return ${a}(n - 1) if n else 0\n`,
      chain: (a, b, c) =>
        `def ${a}():\n    ${b}()\ndef ${b}():\n    ${c}()\ndef ${c}():\n    pass\n`,
      cycle: (a, b) => `def ${a}():\n    ${b}()\ndef ${b}():\n    ${a}()\n`,
      type: (a) => `class ${a}:\n    def copy(self):\n        return ${a}()\n`,
      constant: (a) => `${a.toUpperCase()} = 3\n`,
    },
    addMethod: (text, a) =>
      text.replace(
        /^class .*:\n(?= {4}\S)/m,
        `$&    def ${a}(self):\n        return self.${a}()\n`,
      ),
  },
  go: {
    files: /\.go$/,
    name: (id) => `planted${id}`,
    shapes: {
      function: (a) => `func ${a}(value int) int { return value + 1 }\n`,
      recursive: (a) => `func ${a}(n int) int { return ${a}(n - 1) }\n`,
      chain: (a, b, c) => `func ${a}() { ${b}() }\nfunc ${b}() { ${c}() }\nfunc ${c}() {}\n`,
      cycle: (a, b) => `func ${a}() { ${b}() }\nfunc ${b}() { ${a}() }\n`,
      type: (a) => `type ${a} struct{ next *${a} }\nfunc (p ${a}) String() string { return "" }\n`,
      constant: (a) => `const ${a} = 3\n`,
    },
    addMethod(text, a) {
      const type = /^type (\w+) struct/m.exec(text)?.[1];
      return type ? `${text}\nfunc (p *${type}) ${a}() { p.${a}() }\n` : text;
    },
  },
  rust: {
    files: /\.rs$/,
    name: (id) => `planted_${id}`,
    shapes: {
      function: (a) => `fn ${a}(value: u8) -> u8 { value + 1 }\n`,
      recursive: (a) => `fn ${a}(n: u8) -> u8 { ${a}(n - 1) }\n`,
      chain: (a, b, c) =>
        `fn ${a}() { ${b}() }\nfn ${b}() { println!("{:?}", ${c}()) }\nfn ${c}() {}\n`,
      cycle: (a, b) => `fn ${a}() { ${b}() }\nfn ${b}() { self::${a}() }\n`,
      type: (a) =>
        `#[derive(Debug)]\nstruct ${a};\nimpl Default for ${a} { fn default() -> ${a} { ${a} } }\n`,
      constant: (a) => `const ${a.toUpperCase()}: u8 = 3;\n`,
    },
    addMethod: (text, a) =>
      text.replace(/^impl \w+ \{\n/m, `$&    fn ${a}(&self) { self.${a}() }\n`),
  },
};

const [source, id, seed = '1'] = process.argv.slice(2);
const language = LANGUAGES[id];
if (!source || !language) {
  console.error('Usage: node bench/planted.mjs DIR python|go|rust [SEED]');
  process.exit(2);
}

let state = Number(seed);
function pick(items) {
  state = (state * 48_271) % 2_147_483_647;
  return items[state % items.length];
}

function plant(dir) {
  const listed = execFileSync('git', ['ls-files'], {
    cwd: dir,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const files = listed.split('\n').filter((path) => language.files.test(path));
  const read = (path) => readFileSync(join(dir, path), 'utf8');
  const withTypes = files.filter((path) => language.addMethod(read(path), 'x') !== read(path));
  const shapes = [...Object.entries(language.shapes), ['method', (a) => a]];
  const planted = [];
  for (let turn = 0; planted.length < TOTAL; turn++) {
    const [shape, write] = shapes[turn % shapes.length];
    if (planted.length + write.length > TOTAL) continue;
    const names = Array.from({ length: write.length }, (_, at) =>
      language.name(planted.length + at),
    );
    const path = pick(shape === 'method' ? withTypes : files);
    const text =
      shape === 'method'
        ? language.addMethod(read(path), names[0])
        : `${read(path)}\n${write(...names)}`;
    writeFileSync(join(dir, path), text);
    planted.push(...names.map((name) => ({ name, shape, path })));
  }
  return planted;
}

function scan(dir) {
  const rules = ['--include', 'unused-symbol,unused-file'];
  const args = [
    CLI,
    'scan',
    dir,
    '--format',
    'json',
    '--cache-dir',
    join(dirname(dir), 'cache'),
    ...rules,
  ];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Infinity });
  return JSON.parse(stdout).findings.filter(({ path }) => language.files.test(path));
}

const scratch = mkdtempSync(join(tmpdir(), 'deadwood-planted-'));
try {
  const dir = join(scratch, 'project');
  execFileSync('git', ['clone', '--quiet', '--shared', source, dir]);
  const before = scan(dir);
  const planted = plant(dir);
  const after = scan(dir);
  const isFound = ({ name, path }) =>
    after.some(
      (one) =>
        one.path === path && one.symbol.split('.').at(-1).toLowerCase() === name.toLowerCase(),
    );
  const missed = planted.filter((one) => !isFound(one));
  console.log(
    `${before.length} findings before planting; ${TOTAL - missed.length} of ${TOTAL} planted symbols found`,
  );
  for (const { shape, path, name } of missed) console.log(`  missed: ${shape} ${name} in ${path}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
