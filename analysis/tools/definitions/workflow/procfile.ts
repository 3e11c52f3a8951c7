import { basename } from '../../../tree/paths.ts';
import { textOfFile } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';
import { logicalLines } from './make.ts';

export const procfile: Tool = {
  name: 'procfile',
  title: 'Procfile',
  docs: 'https://devcenter.heroku.com/articles/procfile',
  files: ['Procfile{,.*}'],
  *setup(context) {
    for (const path of context.glob('Procfile{,.*}')) {
      const lines = logicalLines(textOfFile(path, context));
      const commands = rewrite(lines, (line) => /^[\w-]+:(.+)/s.exec(line)?.[1]);
      yield context.commands(commands, {
        isBareShell: true,
        isProduction: basename(path) === 'Procfile',
      });
    }
  },
};
