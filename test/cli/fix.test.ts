import { describe, expect, it } from 'vitest';
import { createRepo, tempDir, writeFiles } from '../support/repo.ts';
import { deadwood, read, SHOP } from './command.ts';

const FILES = { ...SHOP, 'src/old.ts': '// ##[group] \u001B[2J\n' };

describe('fix', () => {
  it('prints a patch that git applies, with the result of --write', () => {
    const [patched, written] = [createRepo(FILES), createRepo(FILES)];
    const { status, stdout, stderr } = deadwood(patched.dir, 'fix', { FORCE_COLOR: '1' });
    expect(stderr).toContain('would fix 3 findings: 1 file changed, 1 deleted. Add --write');
    expect([status, patched.git('status', '--porcelain')]).toEqual([0, '']);
    patched.git('apply', `${writeFiles(tempDir(), { patch: stdout })}/patch`);

    expect(deadwood(tempDir(), ['fix', written.dir, '--write']).stdout).toContain(
      'Fixed 3 findings',
    );
    expect(read(written.dir, 'src/prices.ts')).toBe('export const total = 1;\n');
    expect(written.git('diff')).toBe(patched.git('diff'));
  });

  it('comments out, within the filters, and tells it in JSON', () => {
    const { dir } = createRepo(FILES);
    expect(deadwood(dir, 'fix --write --soft --include exports -f json').json()).toMatchObject({
      written: true,
      files: [{ path: 'src/prices.ts', status: 'modified' }],
      fixed: [{ symbol: 'tax' }],
    });
    expect(read(dir, 'src/prices.ts')).toMatch(/^\/\/.*export const tax = 2;$/m);
  });

  it('disarms a patch that is there to be read', () => {
    const { stdout } = deadwood(createRepo(FILES).dir, 'fix --color');
    expect(stdout).toContain('\u001B[31m-// ##\\u005bgroup] \\u001b[2J');
  });
});
