import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { folderTree } from '../../../analysis/tree/folder.ts';
import { glob, globUnder } from '../../../analysis/tree/glob.ts';
import { overlay } from '../../../analysis/tree/overlay.ts';
import { Repository } from '../../../analysis/tree/repository.ts';
import { decode, encode, encodingOf, LineMap } from '../../../analysis/tree/text.ts';
import { treeOf } from '../../support/project.ts';
import { createRepo, tempDir, writeFiles } from '../../support/repo.ts';

const files = {
  '.gitignore': 'dist\n*.log\n',
  'src/.gitignore': '!kept.log\n',
  'src/kept.log': 'kept',
  'src/thé vert.ts': 'export const tea = 1;\n',
  'dist/out.js': '',
  'debug.log': '',
};
const listed = ['.gitignore', 'src/.gitignore', 'src/kept.log', 'src/thé vert.ts'];

describe('the three kinds of tree', () => {
  test('a commit, its checkout and a plain folder hold the same paths and blob ids', () => {
    const { dir, git } = createRepo(files);
    const trees = [
      new Repository(dir).tree('HEAD'),
      folderTree(dir),
      folderTree(writeFiles(tempDir(), files)),
    ];
    for (const tree of trees) {
      expect(tree.paths).toEqual(listed);
      expect(tree.blobId('src/thé vert.ts')).toBe(git('rev-parse', 'HEAD:src/thé vert.ts'));
      expect(tree.text('src/thé vert.ts')).toBe('export const tea = 1;\n');
    }
  });

  test('a folder of a bare repository is read without a checkout', () => {
    const { dir, git } = createRepo(files);
    const bare = tempDir();
    git('clone', '--quiet', '--bare', dir, bare);
    expect(new Repository(bare, 'src').tree('main').paths).toEqual([
      '.gitignore',
      'kept.log',
      'thé vert.ts',
    ]);
  });

  test('the working folder has new files and lacks deleted ones', () => {
    const { dir } = createRepo({ 'a.ts': '', 'b.ts': '' });
    writeFiles(dir, { 'a.ts': null, 'c.ts': '' });
    expect(folderTree(dir).paths).toEqual(['b.ts', 'c.ts']);
  });

  test('an overlay changes what is read, and leaves its base alone', () => {
    const base = treeOf({ 'a.ts': 'old', 'b.ts': 'b', 'c.ts': 'c' });
    const edited = overlay(
      base,
      new Map([
        ['a.ts', Buffer.from('new')],
        ['b.ts', null],
      ]),
    );
    expect(edited.source.read(edited.paths).map(String)).toEqual(['new', 'c']);
    expect(edited.blobId('a.ts')).not.toBe(base.blobId('a.ts'));
    expect(base.text('a.ts')).toBe('old');
  });

  test('links are followed inside the tree and never out of it', () => {
    const outside = writeFiles(tempDir(), { 'secret.ts': 'secret' });
    const { dir, commit } = createRepo({ 'lib/a.ts': 'a' });
    symlinkSync('lib', join(dir, 'linked'));
    symlinkSync(join(outside, 'secret.ts'), join(dir, 'absolute.ts'));
    symlinkSync('../..', join(dir, 'lib/up'));
    symlinkSync('loop', join(dir, 'loop'));
    commit({});
    for (const tree of [new Repository(dir).tree('HEAD'), folderTree(dir)]) {
      expect(tree.paths).toEqual(['lib/a.ts']);
      expect(tree.locate('linked/a.ts')).toBe('lib/a.ts');
      expect(['absolute.ts', 'lib/up/x', 'loop/x'].map((path) => tree.text(path))).toEqual([
        undefined,
        undefined,
        undefined,
      ]);
      expect(['lib/up/x', 'linked/gone.ts'].map((path) => tree.isOutOfSight(path))).toEqual([
        true,
        false,
      ]);
    }
  });

  test('a submodule is out of sight', () => {
    const { dir, git } = createRepo({ 'a.ts': '' });
    mkdirSync(join(dir, 'vendor'));
    git('update-index', '--add', '--cacheinfo', `160000,${git('rev-parse', 'HEAD')},vendor`);
    git('commit', '--quiet', '--message', 'Add a submodule');
    for (const tree of [new Repository(dir).tree('HEAD'), folderTree(dir)]) {
      expect(tree.isOutOfSight('vendor/index.js')).toBe(true);
    }
  });

  test('faults name their cause and remedy', () => {
    const { dir } = createRepo({ 'a.ts': '' });
    expect(() => new Repository(dir).tree('--all')).toThrow('No commit is named "--all"');
    expect(() => new Repository(tempDir())).toThrow('is not in a git repository');
    expect(() => folderTree(join(dir, 'a.ts'))).toThrow('is not a folder');
  });
});

describe('globs', () => {
  const tree = treeOf({ 'app/(shop)/[id].ts': '', 'app/(shop)/old/a.ts': '', '.config/b.ts': '' });

  test('a folder name is no pattern, and an excluded folder takes its files along', () => {
    const patterns = ['**/*.ts', '!old'].map((pattern) => globUnder('app/(shop)', pattern));
    expect(glob(tree, patterns)).toEqual(['app/(shop)/[id].ts']);
  });

  test('dot folders match', () => {
    expect(glob(tree, ['**/b.ts'])).toEqual(['.config/b.ts']);
  });
});

describe('text', () => {
  const text = 'const thé = 1;\r\n';
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE with a BOM', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE with a BOM', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('%s is read, and written back as it was', (_, bytes) => {
    expect(decode(bytes)).toBe(text);
    expect(encode(text, encodingOf(bytes))).toEqual(bytes);
  });

  test('positions and offsets convert both ways', () => {
    const texts = fc.string({ unit: fc.constantFrom('a', '\n', '\r\n', '🍵') });
    fc.assert(
      fc.property(texts, fc.nat(), (sample, seed) => {
        const offset = seed % (sample.length + 1);
        const position = new LineMap(sample).positionOf(offset);
        expect(position.line).toBe(sample.slice(0, offset).split('\n').length);
        expect(new LineMap(sample).offsetOf(position)).toBe(offset);
      }),
      { seed: 1 },
    );
  });
});
