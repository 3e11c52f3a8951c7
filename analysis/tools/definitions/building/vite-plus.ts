import type { Tool } from '../../tool.ts';

export const vitePlus: Tool = {
  name: 'vite-plus',
  title: 'Vite+',
  docs: 'https://viteplus.dev/config/',
  packages: ['vite-plus'],
  hosts: {
    *vite(config, context) {
      const tasks = config.get('run', 'tasks', '*');
      for (const task of tasks.flat())
        yield context.cd(task.get('cwd')).commands([task, task.get('command')]);
      yield context.commands(config.get('staged', '*'));
      yield context.delegate('tsdown', config.get('pack'));
    },
  },
  commands: {
    vp: {
      subcommands: 'pack test',
      valued: '-d --out-dir -f --format',
      *read({ subcommand, positionals }, context) {
        if (subcommand === 'pack') yield context.production(positionals, { exports: 'public' });
        if (subcommand === 'test') yield context.with({ isOptional: true }).run('vitest');
      },
    },
  },
};
