// Writes the list of tools at the end of docs/tools.md from their definitions.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { format, resolveConfig } from 'prettier';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const MARK = '<!-- `npm run docs:tools` writes all below this line. -->';

export const PAGE = inProject('docs/tools.md');

/** The page as it should be for these tools. */
export async function withToolList(page, tools) {
  const list = [
    `Deadwood knows ${tools.length} tools.`,
    '',
    '<!-- prettier-ignore -->',
    '| Tool | Key | Packages, or else files | Commands |',
    '| --- | --- | --- | --- |',
    ...tools.map(rowOf),
  ];
  const text = [page.slice(0, page.indexOf(MARK)) + MARK, '', ...list, ''].join('\n');
  return format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

function rowOf(tool) {
  const signs = tool.packages ?? [...(tool.config ?? []), ...(tool.files ?? [])];
  const cells = [
    `[${tool.title}](${tool.docs})`,
    asCode([tool.name]),
    tool.isAlwaysOn ? 'always' : asCode(signs),
    asCode(Object.keys(tool.commands ?? {})),
  ];
  return `| ${cells.join(' | ')} |`;
}

function asCode(names) {
  return names.map((name) => `\`${name.replaceAll('|', '\\|')}\``).join(', ');
}

/** Node 20 can't import TypeScript, so the definitions are bundled first. */
async function loadTools() {
  const outfile = inProject('node_modules/.cache/deadwood/tools.mjs');
  const entryPoints = [inProject('analysis/tools/registry.ts')];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return (await import(pathToFileURL(outfile).href)).TOOLS;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(PAGE, await withToolList(readFileSync(PAGE, 'utf8'), await loadTools()));
}
