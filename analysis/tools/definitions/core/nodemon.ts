import type { Tool } from '../../tool.ts';

export const nodemon: Tool = {
  name: 'nodemon',
  title: 'nodemon',
  docs: 'https://github.com/remy/nodemon#config-files',
  packages: ['nodemon'],
  config: ['nodemon.json'],
  manifestKey: 'nodemonConfig',
  relativeTo: 'cwd',
  fields: { exec: 'command', 'execMap.*': 'command', 'events.*': 'command', script: 'entry' },
  commands: {
    nodemon: {
      flags: { '--config': 'config', '-r --require --import --loader': 'module' },
      valued: '-x --exec -w --watch -e --ext -i --ignore -d --delay -s --signal --cwd',
      positionals: 'script',
      *read(args, context) {
        const [exec] = args.get('-x --exec');
        const words = [exec, ...args.positionals].map((word) => word?.text);
        if (exec) yield context.commands({ ...exec, text: words.join(' ') });
        // It runs TypeScript with ts-node unless it is told otherwise.
        else if (words[1]?.endsWith('.ts')) yield context.implies('ts-node');
      },
    },
  },
};
