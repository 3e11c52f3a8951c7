import { absolute } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { dirname } from '../../../tree/paths.ts';
import { SOURCE } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { autoImports, inBundlers } from '../support.ts';
import type { Claim } from '../../../project/claims.ts';

const DECLARATIONS = '{,src/,types/,src/types/}auto-imports.d.ts';

export const unpluginAutoImport: Tool = {
  name: 'unplugin-auto-import',
  title: 'unplugin-auto-import',
  docs: 'https://github.com/unplugin/unplugin-auto-import#configuration',
  packages: ['unplugin-auto-import'],
  setup: (context) => readDeclarations(DECLARATIONS, 'export', context),
  hosts: inBundlers('unplugin-auto-import/*', function* (options, context) {
    const dirs = options.get('dirs');
    for (const dir of dirs.or(dirs.get('glob')).strings()) yield scanForExports(dir, context);
    yield* readDeclarations(options.get('dts'), 'export', context);
    // A preset is a package's name, `{ package: names }` or `{ from, imports }`.
    const imports = options.get('imports');
    yield context.modules(
      [imports.strings(), imports.keys(), imports.get('from'), options.get('packagePresets')],
      { isOptional: true, isProduction: true },
    );
  }),
};

/** Offers the exports of a folder or a pattern, as unimport scans them. */
export function scanForExports(dir: Text | string, context: Context): Claim[] {
  const text = typeof dir === 'string' ? dir : dir.text;
  if (text.startsWith('!')) return [];
  const [, base = '', rest = ''] = /^([^*{]*)(?:\/|$)(.*)/.exec(text) ?? ['', '', text];
  const patterns = [rest, `${rest}.${SOURCE}`, `${rest}/{*,*/index}.${SOURCE}`];
  return autoImports(rest ? patterns : [`{*,*/index}.${SOURCE}`, ''], 'export', context.at(base));
}

/** A committed declaration file lists what is on offer, used or not. */
export function* readDeclarations(
  paths: Value | string,
  by: 'file' | 'export',
  context: Context,
): Claims {
  yield context.ignore(paths);
  for (const path of context.glob(paths)) {
    const beside = context.at(absolute(dirname(path)));
    const imports = (context.project.tree.text(path) ?? '').matchAll(
      /\b(?:import\(|from )['"]([^'"]+)/g,
    );
    const specifiers = [...new Set([...imports].map(([, specifier = '']) => specifier))];
    const files = specifiers.filter((specifier) => specifier.startsWith('.'));
    yield autoImports(
      files.map((file) => `${file.replace(/\.js$/, '')}{,.*,/index.*}`),
      by,
      beside,
    );
    yield beside.modules(
      specifiers.filter((specifier) => !files.includes(specifier)),
      { isOptional: true, isProduction: true },
    );
  }
}
