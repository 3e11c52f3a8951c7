import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const rolldown: Tool = {
  name: 'rolldown',
  title: 'Rolldown',
  docs: 'https://rolldown.rs/apis/config-options',
  packages: ['rolldown'],
  config: [`rolldown.config.${SCRIPT}`],
  relativeTo: 'cwd',
  fields: { 'resolve.alias': 'alias' },
  *read(config, context) {
    // Its inputs and its plugins are Rollup's.
    yield context.at(config.get('cwd')).delegate('rollup', config);
  },
  commands: {
    rolldown: {
      flags: { '-c --config': 'config', '-i --input': 'production' },
      valued: '-d --dir -o --file -f --format -e --external -n --name -p --platform',
      positionals: 'production',
    },
  },
};
