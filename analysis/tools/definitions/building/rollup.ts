import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { inputsOf, optionsOf } from '../support.ts';

export const rollup: Tool = {
  name: 'rollup',
  title: 'Rollup',
  docs: 'https://rollupjs.org/configuration-options/',
  packages: ['rollup'],
  config: [`rollup.config{,.*}.${SCRIPT}`],
  relativeTo: 'cwd',
  *read(config, context) {
    yield context.production(inputsOf(config.get('input')), { exports: 'public' });
    for (const options of optionsOf(config, '@rollup/plugin-alias'))
      yield context.aliases(options.get('entries'));
    for (const options of optionsOf(config, '@rollup/plugin-virtual'))
      yield context.virtual(options.keys());
    for (const options of optionsOf(config, '@rollup/plugin-inject'))
      yield context.implies(options.entries().flatMap(([, request]) => request.at(0).strings()));
    for (const options of optionsOf(config, '*plugin-babel')) {
      yield context.delegate('babel', options);
      if (options.get('babelHelpers').string === 'runtime') yield context.implies('@babel/runtime');
    }
    for (const options of optionsOf(config, '@web/rollup-plugin-html'))
      yield context.production(options.get('input'));
  },
  commands: {
    rollup: {
      flags: {
        '-c --config': 'config',
        '-i --input': 'production',
        '-p --plugin --configPlugin': {
          as: 'module',
          // Options may follow the name, as in `terser={compress:false}`.
          naming: (written) => {
            const name = written.replace(/=.*/, '');
            return /^[@.]|^rollup-plugin-/.test(name)
              ? [name]
              : [`@rollup/plugin-${name}`, `rollup-plugin-${name}`, name];
          },
        },
      },
      valued:
        '-d --dir -o --file -f --format -e --external -g --globals -n --name --environment --exports --banner',
      positionals: 'production',
    },
  },
};
