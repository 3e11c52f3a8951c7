// Holds our groups against jscpd's clones, then plants copies in a clone and counts those found.
// node bench/copies.mjs PROJECT PEERS
// PEERS holds jscpd and typescript. TypeScript's own parser picks and measures the passages.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { deadwood, git, peersIn, scratch, share } from './command.mjs';

const PLANTED = 200;
const MIN_TOKENS = 50;
const MIN_LINES = 5;

const [project, peers] = process.argv.slice(2);
const ts = peersIn(peers)('typescript');
const dir = join(scratch, 'project');
git(scratch, 'clone', '--quiet', '--shared', resolve(project), dir);

// The files that both tools read: the live scripts with a function, less tests.
const paths = [...new Set(deadwood(['health', dir]).functions.map(({ path }) => path))]
  .filter((path) => /\.[cm]?[jt]s$/.test(path))
  .sort();
const overlaps = (a, b) => a.path === b.path && a.line <= b.endLine && b.line <= a.endLine;

function groups() {
  const { findings } = deadwood(['scan', dir, '--include', 'duplicate-code']);
  return findings.map((finding) => [finding, ...finding.related]);
}

function compareWithJscpd() {
  const flags = ['--reporters', 'json', '--output', scratch, '--silent', '--absolute'];
  const limits = ['--max-lines', '100000', '--max-size', '10mb'];
  execFileSync(resolve(peers, 'node_modules/.bin/jscpd'), [...flags, ...limits, ...paths], {
    cwd: dir,
  });
  const { duplicates } = JSON.parse(readFileSync(join(scratch, 'jscpd-report.json'), 'utf8'));
  const placeOf = ({ name, start, end }) => ({
    path: relative(dir, name),
    line: start,
    endLine: end,
  });
  const clones = duplicates.map(({ firstFile, secondFile }) =>
    [firstFile, secondFile].map(placeOf),
  );
  const ours = groups();
  const holds = (group, clone) => clone.every((side) => group.some((copy) => overlaps(copy, side)));
  const onlyOurs = ours.filter((group) => !clones.some((clone) => holds(group, clone)));
  const onlyTheirs = clones.filter((clone) => !ours.some((group) => holds(group, clone)));
  console.log(
    `${paths.length} files: ${ours.length} groups of ours, ${clones.length} pairs of jscpd's`,
  );
  const show = (places) =>
    places.map(({ path, line, endLine }) => `${path}:${line}-${endLine}`).join(' ');
  for (const group of onlyOurs) console.log(`  only ours: ${show(group)}`);
  for (const clone of onlyTheirs) console.log(`  only jscpd's: ${show(clone)}`);
}

let seed = 6;
function pick(items) {
  seed = (seed * 48_271) % 2_147_483_647;
  return items[seed % items.length];
}

/** The tokens of a node that the mild mode counts. */
function sizeOf(node) {
  if (ts.isJSDoc(node)) return 0;
  const children = node.getChildren();
  if (children.length === 0) return Number(!['', ';'].includes(node.getText()));
  const trailingComma = Number(children.at(-1).kind === ts.SyntaxKind.CommaToken);
  return children.reduce((sum, child) => sum + sizeOf(child), -trailingComma);
}

/** For each statement in a function, the shortest run from it that meets both thresholds. */
function passagesIn(path) {
  const text = readFileSync(join(dir, path), 'utf8');
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const lineOf = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
  const passages = [];
  const visit = (node) => {
    const statements = ts.isBlock(node) ? node.statements : [];
    statements.forEach((first, index) => {
      let size = 0;
      const line = lineOf(first.getStart());
      const last = statements
        .slice(index)
        .find(
          (next) =>
            (size += sizeOf(next)) >= MIN_TOKENS && lineOf(next.end) - line + 1 >= MIN_LINES,
        );
      const code = last && text.slice(first.getStart(), last.end);
      if (code) passages.push({ path, line, endLine: lineOf(last.end), size, code });
    });
    ts.forEachChild(node, visit);
  };
  visit(file);
  return passages;
}

/** Each copy goes to the end of a random file, in a function of its own, indented anew. */
function plant(original, index) {
  const path = pick(paths);
  const head = `${readFileSync(join(dir, path), 'utf8')}\nasync function planted${index}() {\n`;
  writeFileSync(join(dir, path), `${head}${original.code.replace(/^ +/gm, '\t')}\n}\n`);
  const line = head.split('\n').length;
  return { original, copy: { path, line, endLine: line + original.endLine - original.line } };
}

compareWithJscpd();
const passages = paths.flatMap(passagesIn);
const planted = Array.from({ length: PLANTED }, (_, index) => plant(pick(passages), index));
const found = groups();
const missed = planted.filter(({ original, copy }) =>
  found.every(
    (group) => ![original, copy].every((side) => group.some((place) => overlaps(place, side))),
  ),
);
const sizes = planted.map(({ original }) => original.size).sort((a, b) => a - b);
console.log(`Planted and found: ${share(PLANTED - missed.length, PLANTED)}`);
console.log(`Their tokens: least ${sizes[0]}, median ${sizes[PLANTED / 2]}, most ${sizes.at(-1)}`);
for (const { original, copy } of missed)
  console.log(
    `  missed: ${original.path}:${original.line}, ${original.size} tokens, in ${copy.path}`,
  );
