import { absolute, HOLE } from '../../../project/config-files/data.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { textOfFile } from '../../searching.ts';
import type { Context, Tool } from '../../tool.ts';

const ASSIGNMENT = /^(?:export +)?(\w+) *[:?]*= *(.*)$/gm;
const MAX_VALUE_LENGTH = 500;

export const make: Tool = {
  name: 'make',
  title: 'Make',
  docs: 'https://www.gnu.org/software/make/manual/html_node/Recipes.html',
  files: ['{GNUm,M,m}akefile'],
  *setup(context) {
    for (const path of context.glob(['{GNUm,M,m}akefile', '*.mk'])) {
      const file = textOfFile(path, context);
      // Recipes run the system's commands too, so nothing in one is reported as missing.
      yield context.commands(recipesIn(file, context), { isOptional: true });
    }
  },
};

/** Each line of a recipe has a shell of its own. */
function recipesIn(file: Text, context: Context): Text[] {
  const variables = new Map([
    ['CURDIR', absolute(context.dir)],
    ['MAKE', 'make'],
  ]);
  const expand = (text: string): string =>
    text.replace(/\$\$|\$[({](\w+)[)}]|\$\(shell |\$[@<^*?]/g, (match, name?: string) => {
      if (match === '$$') return '$';
      return match === '$(shell ' ? '$(' : (variables.get(name ?? '') ?? HOLE);
    });
  for (const [, name = '', value = ''] of file.text.replace(/\\\r?\n/g, ' ').matchAll(ASSIGNMENT))
    variables.set(name, expand(value.trim()).slice(0, MAX_VALUE_LENGTH));

  return logicalLines(file).flatMap((line) => {
    const recipe = /^\t\s*[@+-]*(.*)/s.exec(line.text)?.[1];
    return recipe ? [{ ...line, text: expand(recipe) }] : [];
  });
}

/** A backslash at the end of a line continues it. */
export function logicalLines(file: Text): Text[] {
  let line = 1;
  return file.text
    .replaceAll('\r\n', '\n')
    .split(/(?<!\\)\n/)
    .map((text) => {
      const start = line;
      line += text.split('\n').length;
      return { ...file, line: start, text };
    });
}
