// Loading and compiling the engine would be a fifth of a short run. So the commands that people
// wait for come from one script, whose bytecode is kept beside it. Node 20 has no such cache itself.
import { randomUUID } from 'node:crypto';
import { accessSync, constants, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

type Body = (module: { exports: unknown }, require: NodeJS.Require, bundleUrl: string) => void;

/** The exports of a CommonJS bundle. Its name must change with its content, which V8 doesn't check. */
export function loadPrecompiled(url: URL): unknown {
  const filename = fileURLToPath(url);
  const source = `(function (module, require, bundleUrl) {${readFileSync(filename, 'utf8')}\n})`;
  const bytecodeFile = `${filename}.${cachedDataVersionTag()}.bytecode`;
  const cachedData = attempt(() => readFileSync(bytecodeFile));
  const script =
    (cachedData ? undefined : attempt(() => compileInto(bytecodeFile, source, filename))) ??
    new Script(source, { filename, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as Body)(module, createRequire(url), url.href);
  return module.exports;
}

function compileInto(bytecodeFile: string, source: string, filename: string): Script {
  accessSync(dirname(bytecodeFile), constants.W_OK);
  // V8 leaves a function uncompiled until it is called, and a later run may call any.
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  const temporary = `${bytecodeFile}.${randomUUID()}`;
  writeFileSync(temporary, script.createCachedData());
  renameSync(temporary, bytecodeFile);
  return script;
}

/** Without the bytecode, the command only starts more slowly. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
