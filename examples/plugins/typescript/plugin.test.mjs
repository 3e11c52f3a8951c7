import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testPlugin } from 'deadwood/plugin/testing';

const folder = new URL('.', import.meta.url);
const project = {
  '.env.example': 'PORT=3000\n',
  'index.js': 'listen(process.env.PORT);\nconnect(process.env.DATABASE_URL);\n',
};

test('reports a variable that the sample file leaves out', async () => {
  const plugin = await testPlugin(folder);
  const findings = await plugin.scan(project);
  assert.deepEqual(
    findings.map(({ rule, line, symbol }) => [rule, line, symbol]),
    [['example/env/undocumented-variable', 2, 'DATABASE_URL']],
  );
});

test('lets a setting allow it', async () => {
  const plugin = await testPlugin(folder, { settings: { allow: ['DATABASE_URL'] } });
  assert.deepEqual(await plugin.scan(project), []);
});

test('opts out of a file that reads no variable', async () => {
  const plugin = await testPlugin(folder);
  assert.equal(await plugin.analyse('plain.js', 'export const answer = 42;\n'), null);
});
