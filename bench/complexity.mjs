// Holds our scores against ESLint's and SonarJS's, on every function that ESLint sees.
// node bench/complexity.mjs PROJECT PEERS
// PEERS holds eslint, eslint-plugin-sonarjs, @typescript-eslint/parser and typescript.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deadwood, git, peersIn, share } from './command.mjs';

const [project, peers] = process.argv.slice(2);
const require = peersIn(peers);
const { Linter } = require('eslint');
const { builtinRules } = require('eslint/use-at-your-own-risk');
const sonar = require('eslint-plugin-sonarjs');
const parser = require('@typescript-eslint/parser');

const theirs = new Map();

function scoresOf(node, path) {
  const head = /^(Property|MethodDefinition)$/.test(node.parent.type) ? node.parent.key : node;
  const place = `${path}:${head.loc.start.line}:${head.loc.start.column + 1}`;
  if (!theirs.has(place)) theirs.set(place, { cyclomatic: 1, cognitive: 0 });
  return theirs.get(place);
}

/** Under a limit of 0, a rule reports each function's score as it leaves that function. */
function recording(rule, metric, valueOf) {
  const create = (context) => {
    let leaving;
    const report = ({ node = leaving, data }) => {
      const isInitializer = data.name?.startsWith('Class field');
      if (!/Function/.test(node.type) || isInitializer) return;
      scoresOf(node, context.settings.path)[metric] = Number(valueOf(data));
    };
    const listeners = rule.create(Object.create(context, { report: { value: report } }));
    const leave = (node) => {
      leaving = node;
      listeners[':function:exit']?.(node);
    };
    return { ...listeners, ':function:exit': leave };
  };
  return { meta: rule.meta, create };
}

const rules = {
  cyclomatic: recording(builtinRules.get('complexity'), 'cyclomatic', (data) => data.complexity),
  cognitive: recording(
    sonar.rules['cognitive-complexity'],
    'cognitive',
    (data) => data.complexityAmount,
  ),
};
const paths = git(project, 'ls-files')
  .split('\n')
  .filter((path) => /\.[cm]?[jt]sx?$/.test(path));
const linter = new Linter();
for (const path of paths) {
  const config = {
    files: ['**/*.*'],
    languageOptions: { parser },
    linterOptions: { noInlineConfig: true },
    settings: { path },
    plugins: { peer: { rules } },
    rules: { 'peer/cyclomatic': ['warn', 0], 'peer/cognitive': ['warn', 0] },
  };
  linter.verify(readFileSync(join(project, path), 'utf8'), config, path);
}

const { functions } = deadwood(['health', project], {
  entry: ['**'],
  workspaces: { '**': { entry: ['**'] } },
  health: { includeTests: true },
});
const ours = new Map(functions.map((item) => [`${item.path}:${item.line}:${item.column}`, item]));
console.log(`${paths.length} files. Functions that we didn't score count as disagreements.`);
for (const metric of ['cyclomatic', 'cognitive']) {
  const all = [...theirs].map(([place, scores]) => [
    place,
    scores[metric],
    ours.get(place)?.[metric],
  ]);
  const branching = all.filter(([, value]) => value > Number(metric === 'cyclomatic'));
  const agreement = (rows) => share(rows.filter(([, a, b]) => a === b).length, rows.length);
  console.log(`${metric}: ${agreement(all)}; of those that branch, ${agreement(branching)}`);
  for (const [place, peer, own] of all.filter(([, a, b]) => a !== b).slice(0, 10)) {
    console.log(`  ${place}: ${peer}, and ours is ${own}`);
  }
}
