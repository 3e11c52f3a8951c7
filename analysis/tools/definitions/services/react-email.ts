import { filesOrFolders } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const reactEmail: Tool = {
  name: 'react-email',
  title: 'React Email',
  docs: 'https://react.email/docs/cli',
  packages: ['react-email'],
  entry: ['emails/**/*.{js,jsx,tsx}'],
  // The preview's app is a package of its own, which the command looks for.
  implies: ['@react-email/preview-server', '@react-email/ui'],
  commands: {
    email: {
      valued: '-d --dir',
      read: (args, context) => [
        context.entry(filesOrFolders(args.get('-d --dir'), context, '**/*.{js,jsx,tsx}')),
      ],
    },
  },
};
