import type { Tool } from '../../tool.ts';

export const glob: Tool = {
  name: 'glob',
  title: 'glob',
  docs: 'https://github.com/isaacs/node-glob#command-line-interface',
  packages: ['glob', 'glob-bin'],
  commands: {
    glob: {
      valued: '-c --cmd -g --cmd-arg -i --ignore -C --cwd -p --default',
      *read(args, context) {
        // The command is run with the matches as its last arguments.
        const words = [...args.get('-g --cmd-arg'), ...args.positionals].map(
          ({ text }) => `'${text}'`,
        );
        yield context.commands(
          args.get('-c --cmd').map((cmd) => ({ ...cmd, text: [cmd.text, ...words].join(' ') })),
        );
      },
    },
  },
};
