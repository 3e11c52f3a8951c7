import { rcFiles, SOURCE } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import type { Command, Tool } from '../../tool.ts';

const command: Command = {
  flags: { '--config': 'config', '--before --sw': 'entry' },
  valued: '-r --runner -b --browser -m --mode --assets --cwd --extensions --grep',
  *read(args, context) {
    yield context.entry(filesOrFolders(args.positionals, context));
    yield context.modules(args.get('-r --runner'), { isOptional: true });
  },
};

export const playwrightTest: Tool = {
  name: 'playwright-test',
  title: 'playwright-test',
  docs: 'https://github.com/hugomrdias/playwright-test#usage',
  packages: ['playwright-test'],
  config: [...rcFiles('playwright-test'), ...rcFiles('pw-test')],
  manifestKey: ['playwright-test', 'pw-test'],
  entry: [
    `{test,tests}/**/*.${SOURCE}`,
    `**/__tests__/**/*.${SOURCE}`,
    `**/*.{spec,test}.${SOURCE}`,
  ],
  fields: { input: 'entry', before: 'entry', sw: 'entry' },
  commands: { 'playwright-test': command, 'pw-test': command },
};
