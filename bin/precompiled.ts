// Loading and compiling the engine would be a fifth of a short run. So the commands that people
// wait for come from one script, whose bytecode is kept beside it. Node 20 has no such cache itself.
import { randomUUID } from 'node:crypto';
import { accessSync, constants, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';

type Body = (module: { exports: unknown }, require: NodeJS.Require, bundleUrl: string) => void;

/** Bytecode holds only the functions that ran. Less than this per byte of source is just `--help`. */
const MIN_SHARE = 0.4;

/** The exports of a bundle that is one `Body`. Its name must change with it, as V8 doesn't check. */
export function loadPrecompiled(url: URL): unknown {
  const filename = fileURLToPath(url);
  const source = readFileSync(filename, 'utf8');
  const bytecodeFile = `${filename}.${cachedDataVersionTag()}.bytecode`;
  const cachedData = attempt(() => readFileSync(bytecodeFile));
  const script = new Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.on('exit', () => attempt(() => keep(script, bytecodeFile, source.length * MIN_SHARE)));
  }
  const module = { exports: {} };
  (script.runInThisContext() as Body)(module, createRequire(url), url.href);
  return module.exports;
}

function keep(script: Script, file: string, minBytes: number): void {
  accessSync(dirname(file), constants.W_OK);
  const bytecode = script.createCachedData();
  if (bytecode.length < minBytes) return;
  const temporary = `${file}.${randomUUID()}`;
  writeFileSync(temporary, bytecode);
  renameSync(temporary, file);
}

/** Without the bytecode, the command only starts more slowly. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
