import { absolute } from '../../../project/config-files/data.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { dirname } from '../../../tree/paths.ts';
import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders, textOfFile } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

export const prisma: Tool = {
  name: 'prisma',
  title: 'Prisma',
  docs: 'https://www.prisma.io/docs/orm/reference/prisma-config-reference',
  packages: ['prisma', '@prisma/client'],
  config: [`prisma.config.${SCRIPT}`, `.config/prisma.${SCRIPT}`],
  manifestKey: 'prisma',
  relativeTo: 'cwd',
  fields: { seed: 'command', 'migrations.seed': 'command' },
  *read(config, context) {
    const given = config.get('schema');
    yield* readSchemas(given.strings(), context);
    yield* readSchemas(given.strings(), context.at(absolute(dirname(config.file.path))));
    if (given.needsDefault) yield* readSchemas(['schema.prisma', 'prisma/**/*.prisma'], context);
  },
  commands: {
    prisma: {
      flags: { '--config': 'config' },
      valued: '--schema',
      read: (args, context) => readSchemas(args.get('--schema'), context),
    },
  },
};

function* readSchemas(paths: (Text | string)[], context: Context): Claims {
  const patterns = paths.map((path) =>
    typeof path === 'string' ? path : filesOrFolders([path], context, '**/*.prisma'),
  );
  for (const path of context.glob(patterns)) {
    const file = textOfFile(path, context);
    yield context.entry({ ...file, text: absolute(path) });
    for (const { 0: block, index } of file.text.matchAll(/^generator\s[^}]*/gm)) {
      const line = file.text.slice(0, index).split('\n').length;
      const field = (key: string): Text[] =>
        rewrite(
          [{ path, line, column: 1, text: block }],
          (text) => new RegExp(`^\\s*${key}\\s*=\\s*"(.+?)"`, 'm').exec(text)?.[1],
        );
      yield* readGenerator(field('provider'), context);
      yield context.at(absolute(dirname(path))).ignore(ownFolders(field('output'), block));
    }
  }
}

function* readGenerator(providers: Text[], context: Context): Claims {
  for (const provider of providers) {
    // Any other provider is a command, usually of the package of that name.
    if (/^prisma-client(-js)?$/.test(provider.text))
      yield context.implies(['prisma', '@prisma/client']);
    else yield [...context.implies(provider), ...context.commands(provider, { isOptional: true })];
  }
}

/** A client's folder is wholly generated. Other generators may write among a project's own files. */
function ownFolders(outputs: Text[], block: string): Text[] {
  const isWhole = (dir: string): boolean => /"prisma-client/.test(block) || /generated/.test(dir);
  return rewrite(outputs, (dir) => (isWhole(dir) ? `${dir}/**` : dir));
}
