import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { inputsOf, isEnabled } from '../support.ts';

/** The options that work only with a package installed. */
const NEEDED_BY = {
  publint: 'publint',
  attw: '@arethetypeswrong/core',
  unused: 'unplugin-unused',
  'dts.tsgo': '@typescript/native-preview',
  'dts.vue': 'vue-tsc',
};

export const tsdown: Tool = {
  name: 'tsdown',
  title: 'tsdown',
  docs: 'https://tsdown.dev/options/config-file',
  packages: ['tsdown'],
  config: [`tsdown.config{,.json,.${SCRIPT}}`],
  manifestKey: 'tsdown',
  fields: { onSuccess: 'command', alias: 'alias' },
  *read(config, context) {
    yield context.implies([config.get('external'), config.get('deps', 'neverBundle')]);
    for (const build of config.flat()) {
      const entry = build.get('entry');
      yield context
        .at(build.get('cwd'))
        .production([inputsOf(entry), entry.isSet ? [] : 'src/index.ts'], { exports: 'public' });
    }
    for (const [keys, name] of Object.entries(NEEDED_BY)) {
      if (isEnabled(config.get(...keys.split('.')))) yield context.implies(name);
    }
  },
  commands: {
    tsdown: {
      flags: { '-c --config': 'config', '--on-success': 'command' },
      valued:
        '-d --out-dir -f --format --target --external --platform --tsconfig -F --filter --config-loader',
      positionals: { as: 'production', exports: 'public' },
      *read(args, context) {
        for (const [flag, name] of Object.entries(NEEDED_BY))
          if (args.has(`--${flag}`)) yield context.implies(name);
      },
    },
  },
};
