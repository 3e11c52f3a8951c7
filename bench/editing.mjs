// node bench/editing.mjs CLONE FILE: the time from an edit to its finding, in `scan --watch` and `lsp`.
import { spawn } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { git, scratch } from './command.mjs';
import { compare } from './stopwatch.mjs';

const EDITS = 20;
const [source, path] = process.argv.slice(2);
const dir = join(scratch, 'clone');
const file = join(dir, path);
git(scratch, 'clone', '--quiet', resolve(source), dir);

/** Each edit adds an export, and is timed until the process prints its name. */
async function timeEdits(args, editorOf) {
  const child = spawn(process.execPath, [resolve('dist/cli.js'), ...args, '--no-cache'], {
    cwd: dir,
  });
  let awaited;
  child.stdout.on('data', (chunk) => awaited && chunk.includes(awaited.name) && awaited.done());
  child.stderr.resume();
  const edit = editorOf(child);
  let count = 0;
  const timeEdit = async () => {
    // The first edit has to wait for the first analysis.
    await setTimeout(count === 0 ? 5000 : 300);
    const name = `added${args[0]}${count++}x`;
    const start = performance.now();
    await new Promise((done) => {
      awaited = { name, done };
      edit(`export const ${name} = 1;\n`);
    });
    return { seconds: (performance.now() - start) / 1000 };
  };
  const { edits } = await compare({ edits: timeEdit }, EDITS).finally(() => child.kill());
  console.log(`${args.join(' ')}: ${edits.seconds.toFixed(2)} s`);
}

function languageClientOf({ stdin }) {
  const send = (method, params, id) => {
    const body = JSON.stringify({ jsonrpc: '2.0', id, method, params });
    stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const document = { uri: pathToFileURL(file).href, version: 1 };
  let text = readFileSync(file, 'utf8');
  send('initialize', { processId: null, rootUri: pathToFileURL(dir).href, capabilities: {} }, 1);
  send('initialized', {});
  send('textDocument/didOpen', { textDocument: { ...document, languageId: 'typescript', text } });
  return (line) => {
    document.version++;
    text += line;
    send('textDocument/didChange', { textDocument: document, contentChanges: [{ text }] });
  };
}

await timeEdits(['scan', '--watch'], () => (line) => appendFileSync(file, line));
await timeEdits(['lsp'], languageClientOf);
