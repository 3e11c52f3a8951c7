import { absolute } from '../../../project/config-files/data.ts';
import { basename, dirname } from '../../../tree/paths.ts';
import { SCRIPT } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { words } from '../support.ts';

const IMPORT =
  /^[ \t]*(?:(?:server|client|static) )?(?:import|export)\b(?:[^'"<>;]*?\bfrom)?\s*['"]([^'"<\n]+)|@(?:use|import)\s+['"]([^'"\n]+)/gm;
/** The keys of a tag's definition that name a file. */
const TAG_FILES = words('renderer template transform transformer migrate analyze translate parse');

export const marko: Tool = {
  name: 'marko',
  title: 'Marko',
  docs: 'https://markojs.com/docs/reference/custom-tag',
  packages: ['marko', '@marko/run'],
  sharedConfig: ['**/marko{,-tag}.json'],
  production: [`src/routes/**/+{handler,middleware,meta}.${SCRIPT}`],
  *setup(context) {
    // An installed library's tags need no import. Only its name shows that it is one.
    const names = context.workspace.manifest.dependencies.map(({ name }) => name);
    yield context.implies(names.filter((name) => /marko\b.*\b(tags|ui)|^@marko-tags\//.test(name)));
    // Tags are found by name, so every template counts as used, with what it imports.
    for (const path of context.glob('**/*.marko')) yield* readTemplate(path, context);
  },
  *read(config, context) {
    const tags = config.or(config.get('*'), config.get('tags', '*'));
    yield context.production(TAG_FILES.map((key) => tags.get(key)));
    yield context.implies(config.get('taglib-imports'));
  },
};

function* readTemplate(path: string, context: Context): Claims {
  const beside = context
    .at(absolute(dirname(path)))
    .with({ origin: { ...context.origin, path, line: 1, column: 1 } });
  const name = basename(path).replace(/\.marko$/, '');
  const prefix = name === 'index' || name === 'template' ? '{,index.}' : `${name}.`;
  yield beside.production(`${prefix}{component,component-browser,style}.*`);
  yield beside.implies('marko');
  const imports = [...(context.project.tree.text(path) ?? '').matchAll(IMPORT)];
  for (const [, script, style] of imports) {
    // A partial of Sass has `_` before its name.
    if (style) yield beside.production(style.replace(/([^/]+?)(\.\w+)?$/, '{,_}$1.*'));
    yield beside.modules(script ?? style, { isProduction: true, isOptional: true });
  }
}
