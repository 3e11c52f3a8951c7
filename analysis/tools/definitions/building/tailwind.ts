import { SCRIPT } from '../../patterns.ts';
import type { Command, Tool } from '../../tool.ts';
import { packageAt } from '../support.ts';

const command: Command = {
  flags: { '-c --config': 'config', '-i --input': 'production' },
  valued: '-o --output --content',
  *read(args, context) {
    yield context.ignore(args.get('-o --output'));
  },
};

export const tailwind: Tool = {
  name: 'tailwind',
  title: 'Tailwind CSS',
  docs: 'https://tailwindcss.com/docs/installation',
  packages: ['tailwindcss', '@tailwindcss/*'],
  config: [`tailwind.config.${SCRIPT}`],
  *read(config, context) {
    // Its classes may come from a package's files.
    const scanned = config.get('content').or(config.get('content', 'files'));
    yield context.implies(scanned.strings().map(packageAt));
  },
  *setup(context) {
    if (['vite', 'postcss', 'cli'].some((name) => context.lists(`@tailwindcss/${name}`)))
      yield context.implies('tailwindcss');
  },
  commands: { tailwindcss: command, tailwind: command },
};
