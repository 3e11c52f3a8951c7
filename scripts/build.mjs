import { chmodSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: { cli: 'bin/deadwood.ts' },
  outdir: 'dist',
  bundle: true,
  // A command loads only the chunks that it uses.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  // These find native code, WASM or other files beside their own sources.
  external: ['oxc-parser', 'probot', 'pg-boss', '@electric-sql/*', '@octokit/*', '@actions/*'],
  // Bundled CommonJS packages still call require() for Node's own modules.
  banner: {
    js: "import { createRequire as createBundleRequire } from 'node:module';\nconst require = createBundleRequire(import.meta.url);",
  },
  logLevel: 'warning',
});

chmodSync('dist/cli.js', 0o755);
