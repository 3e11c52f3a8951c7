import { SOURCE } from '../../patterns.ts';
import { filesMatching } from '../../regular-expressions.ts';
import type { Tool } from '../../tool.ts';

export const uvu: Tool = {
  name: 'uvu',
  title: 'uvu',
  docs: 'https://github.com/lukeed/uvu/blob/master/docs/cli.md',
  packages: ['uvu'],
  commands: {
    uvu: {
      flags: { '-r --require': 'module' },
      valued: '-i --ignore -C --cwd',
      *read(args, context) {
        const [dir, pattern] = args.positionals;
        const place = context.at(args.get('-C --cwd')).at(dir);
        if (pattern) yield place.entry(filesMatching([pattern.text], place));
        else if (dir) yield place.entry(`**/*.${SOURCE}`);
        else
          yield place.entry([
            `{test,tests,__tests__}/**/*.${SOURCE}`,
            `**/{*[-.],}{test,tests,spec}.${SOURCE}`,
          ]);
      },
    },
  },
};
