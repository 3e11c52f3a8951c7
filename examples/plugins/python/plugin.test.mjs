import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testPlugin } from 'deadwood/plugin/testing';

const folder = new URL('.', import.meta.url);
const project = {
  'schema.sql': 'create table orders (id int);\n',
  'README.md': '# Reports\n\n```sql\nselect * from orders\njoin custmers using (id);\n```\n',
};

test('finds an unknown table in a block of Markdown', async () => {
  const plugin = await testPlugin(folder);
  const findings = await plugin.scan(project);
  assert.deepEqual(
    findings.map(({ rule, path, line, symbol }) => [rule, path, line, symbol]),
    [['example/sql/unknown-table', 'README.md', 5, 'custmers']],
  );
});

test('asks whether a table is external', async () => {
  const plugin = await testPlugin(folder, { mocks: { 'example/sql/is-external': true } });
  assert.deepEqual(await plugin.scan(project), []);
  assert.deepEqual(plugin.asked, [{ id: 'example/sql/is-external', input: 'custmers' }]);
});

test('answers that from its settings', async () => {
  const plugin = await testPlugin(folder, { settings: { external: ['audit'] } });
  assert.equal(await plugin.query('is-external', 'audit'), true);
});
