import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TOOLS } from '../../../analysis/tools/registry.ts';
import { PAGE, withToolList } from '../../../scripts/tool-list.mjs';

test('docs/tools.md lists the tools as they are (`npm run docs:tools` mends it)', async () => {
  const page = readFileSync(PAGE, 'utf8').replaceAll('\r\n', '\n');
  expect(page).toBe(await withToolList(page, TOOLS));
});
