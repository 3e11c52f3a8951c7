import { expect, test } from 'vitest';
import { commandClaims, toolClaims } from '../../../analysis/tools/claims.ts';
import { projectOf, testTools, usesOf } from '../../support/tools.ts';

const FILES = { 'a.js': '', 'b.ts': '', 'sub/c.js': '' };
const usesOfScript = (script) =>
  usesOf({ ...FILES, 'package.json': { scripts: { x: script, lint: 'true' } } });

test.each([
  ['one && two | three; four &', ['four', 'one', 'three', 'two']],
  ['rm -rf x && git status && echo "one" > out', []],
  ['A=1 B="$(one)" two', ['one', 'two']],
  ['if one; then two; else for f in *; do three $f; done; fi', ['one', 'three', 'two']],
  ['go() { one; }; go', ['one']],
  ['cross-env A=1 one --flag', ['cross-env', 'one']],
  ['dotenv -e .env -- one', ['dotenv', 'one']],
  ['dotenv -e .env one --flag', ['dotenv', 'one']],
  ['concurrently -n a,b "one -w" "npm:lint" two', ['concurrently', 'one', 'two']],
  ['run-p lint "build:*"', ['run-p']],
  ['start-server-and-test "one dist" http://localhost:1 lint', ['one', 'start-server-and-test']],
  ['sh -ec "one && two"', ['one', 'two']],
  ['find . -exec one {} + | xargs -n 1 two', ['one', 'two']],
  ['pnpm lint && pnpm install && pnpm one && pnpm exec two && pnpm run three', ['one', 'two']],
  ['yarn && yarn lint && yarn add x && yarn run one && yarn two', ['one', 'two']],
  ['npm run lint && npm ci && npm exec -- one', ['one']],
  ['bun install && bun run lint && bun x one && bunx two', ['one', 'two']],
  ['./node_modules/.bin/one && node node_modules/.bin/two', ['one', 'two']],
  ['$TOOL build; "unclosed', ['unclosed']],
])('%s runs %j', (script, binaries) => {
  expect(usesOfScript(script).binaries).toEqual(binaries);
});

test.each([
  ['node --env-file .env --inspect a.js --port 1', ['a.js']],
  ['node a', ['a.js']],
  ['node --import=./b.ts -r ./a.js', ['a.js', 'b.ts']],
  ['NODE_OPTIONS="--require ./a.js" one', ['a.js']],
  ['cross-env NODE_OPTIONS="--import ./a.js" one', ['a.js']],
  ['node -e "require(\'./a.js\')"', ['a.js']],
  ['tsx watch --clear-screen=false b.ts', ['b.ts']],
  ['npx -y ts-node@10 -O {} b.ts', ['b.ts']],
  ['bun --watch run b.ts', ['b.ts']],
  ['cd sub && node c.js && cd .. && ./a.js', ['a.js', 'sub/c.js']],
  ['(cd sub && one) && node a.js', ['a.js']],
  ['DIR=sub; node "$DIR/c.js"', ['sub/c.js']],
  ['for f in a.js sub/*.js; do node $f; done', ['a.js', 'sub/c.js']],
  ['node sub/$NAME.js', ['sub/c.js']],
  ['glob -c "node --test" "sub/*.js"', ['sub/c.js']],
  ['unheard-of --config b.ts', ['b.ts']],
  ['cat a.js && rm b.ts && node dist/missing.js', []],
])('%s uses %j', (script, entries) => {
  expect(usesOfScript(script)).toMatchObject({ entries, unresolved: [] });
});

testTools({
  'start is production, and so is what it runs': {
    scripts: { start: 'npm run serve', serve: 'node -r dotenv/config a.js', seed: 'node b.js' },
    empty: ['a.js', 'b.js'],
    entries: ['a.js', 'b.js'],
    production: ['a.js'],
    packages: ['dotenv'],
  },
  'arguments reach the script that they are passed to': {
    scripts: { ts: 'tsx', seed: 'npm run ts -- seed.ts', again: 'yarn again a && yarn again b' },
    empty: ['seed.ts'],
    entries: ['seed.ts'],
  },
  'the flags of an unknown binary may name packages': {
    lists: ['notes-angular', 'pretty', 'idle'],
    scripts: { notes: 'notes idle -p angular --reporter=pretty --out missing' },
    packages: ['notes-angular', 'pretty'],
  },
  'a shell script is followed': {
    scripts: { release: 'bash tools/release.sh' },
    files: {
      'tools/release.sh':
        'HERE="$(cd "$(dirname "$0")" && pwd)"\nnode "$HERE/notes.js"\n. "$HERE/release.sh"\npublish',
    },
    empty: ['tools/notes.js'],
    entries: ['tools/notes.js'],
    binaries: ['publish'],
  },
});

test('a binary belongs to the workspace where it runs, and a download is optional', () => {
  const scripts = {
    a: 'pnpm --filter web exec one',
    b: 'yarn workspace @acme/web two',
    c: 'pnpm -C apps/web three',
    d: 'npx four@2',
    e: 'pnpm -r exec five',
  };
  const project = projectOf({
    'package.json': { scripts },
    'apps/web/package.json': { name: '@acme/web' },
  });
  const rows = toolClaims(project).map(({ name, workspace, isOptional, origin }) => [
    name,
    workspace,
    !!isOptional,
    origin.line,
  ]);
  expect(rows).toEqual([
    ['one', 'apps/web', false, 3],
    ['two', 'apps/web', false, 4],
    ['three', 'apps/web', false, 5],
    ['four', '', true, 6],
    ['five', '', true, 7],
    ['five', 'apps/web', true, 7],
  ]);
});

test('a command in a source file turns its tool on', () => {
  const project = projectOf({ 'a.test.js': '' });
  const origin = { path: 'run.js', line: 7, column: 3, via: 'execa' };
  const claims = commandClaims(project, 'vitest run', origin, project.workspaces[0]);
  expect(claims[0]).toMatchObject({ kind: 'binary', name: 'vitest', origin });
  expect(claims.flatMap(({ patterns }) => patterns ?? []).join()).toContain('{test,spec}');
});
