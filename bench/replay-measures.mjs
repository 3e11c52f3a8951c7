// Reviews the last commits that touch source, and prints each copy or tangle that is called new,
// with the line that its comment would sit on, to be judged against the commit.
// node bench/replay-measures.mjs PROJECT [COUNT]
import { deadwood, git } from './command.mjs';

const [project, count = '50'] = process.argv.slice(2);
const commits = git(project, 'log', '--no-merges', `-${count}`, '--format=%h', '--', '*/src/*.ts');
let total = 0;
for (const commit of commits.split('\n').reverse()) {
  const sides = ['--base', `${commit}~`, '--head', commit];
  const rules = ['--include', 'duplicate-code,complex-function'];
  const { introduced, causes } = deadwood(['review', project, ...sides, ...rules]);
  for (const { fingerprint, path, line, message } of introduced) {
    const cause = causes[fingerprint];
    const lines = git(project, 'show', `${commit}:${path}`).split('\n');
    console.log(`${commit} ${path}:${line} ${message}`);
    console.log(cause ? `  + ${lines[cause.line - 1].trim()}` : '  (in the summary only)');
  }
  total += introduced.length;
}
console.log(`${total} findings in ${count} commits`);
