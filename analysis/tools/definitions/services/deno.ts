import { isRelative } from '../../../project/specifier.ts';
import { SOURCE } from '../../patterns.ts';
import { filesAmong } from '../../scripts/files.ts';
import { filesOrFolders } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

const RUNS_FILE = 'run serve compile bundle install';

export const deno: Tool = {
  name: 'deno',
  title: 'Deno',
  docs: 'https://docs.deno.com/runtime/fundamentals/configuration/',
  config: ['deno.{json,jsonc}'],
  virtual: ['jsr:*', 'npm:*'],
  *read(config, context) {
    const exports = config.get('exports');
    yield context.production([exports, exports.get('*')], { exports: 'public' });
    const tasks = config.get('tasks', '*');
    yield context.commands([tasks, tasks.get('command')], { isBareShell: true });
    yield context.entry(config.get('lint', 'plugins'));
    const map = config.get('importMap').string;
    const imports = (map ? context.load(map) : config).get('imports');
    for (const [from, to] of imports.entries()) {
      const name = { ...from, text: from.text.replace(/\/$/, '') };
      // Deno fetches what isn't a path, so package.json need not list it.
      if (isRelative(to.string ?? '')) yield context.alias(name, to);
      else if (context.lists(name.text)) yield context.implies(name);
      else yield context.virtual([name.text, `${name.text}/*`]);
    }
  },
  commands: {
    deno: {
      flags: { '-c --config': 'config', '--preload': 'entry' },
      subcommands: `${RUNS_FILE} test bench`,
      *read({ subcommand, positionals }, context) {
        const files = positionals.filter(({ text }) => !text.includes(':'));
        yield filesAmong(files, context);
        if (subcommand !== 'test' && subcommand !== 'bench') return;
        const named = `**/{*_,*.,}${subcommand}.${SOURCE}`;
        yield context.entry(files.length > 0 ? filesOrFolders(files, context, named) : named);
      },
    },
  },
};
