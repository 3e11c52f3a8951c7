import type { Tool } from '../../tool.ts';

export const dotenv: Tool = {
  name: 'dotenv',
  title: 'dotenv',
  docs: 'https://github.com/entropitor/dotenv-cli#usage',
  packages: ['dotenv-cli', '@dotenvx/dotenvx'],
  commands: {
    dotenv: {
      valued: '-e -v -p -c',
      read: ({ rest, positionals, words }, context) => {
        const [first] = positionals;
        const command = rest.length > 0 ? rest : first && words.slice(words.indexOf(first));
        return [context.run(command)];
      },
    },
    dotenvx: { read: ({ rest }, context) => [context.run(rest)] },
  },
};
