import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { sourcesWith } from '../../searching.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { inputsOf, optionsOf } from '../support.ts';

export const esbuild: Tool = {
  name: 'esbuild',
  title: 'esbuild',
  docs: 'https://esbuild.github.io/api/',
  packages: ['esbuild'],
  // It has no config file. These are the usual names of the scripts that call it.
  sharedConfig: [`{,scripts/}esbuild{,.*}.${SCRIPT}`],
  relativeTo: 'cwd',
  *read(config, context) {
    for (const options of [config, ...optionsOf(config, 'esbuild')])
      yield* readBuild(options, context);
  },
  *setup(context) {
    for (const script of sourcesWith([/['"]esbuild['"]/, /\bentryPoints\b/], context)) {
      for (const options of optionsOf(script, 'esbuild')) yield* readBuild(options, context);
    }
  },
  commands: {
    esbuild: {
      *read({ positionals, words: all }, context) {
        const injected = all.filter(({ text }) => text.startsWith('--inject:'));
        // An entry may be written `out=in`.
        const paths = [...positionals, ...injected].map((word) => ({
          ...word,
          text: word.text.replace(/^--inject:|^.*=/, ''),
        }));
        yield context.production(paths);
      },
    },
  },
};

/** The options of one build. */
export function* readBuild(options: Value, context: Context): Claims {
  const base = context.at(options.get('absWorkingDir'));
  const entries = options.get('entryPoints');
  yield base.production(entries.get('in').isSet ? [entries, entries.get('in')] : inputsOf(entries));
  yield base.modules(options.get('inject'), { isProduction: true, isOptional: true });
  yield base.aliases(options.get('alias'));
  yield base.implies(options.get('jsxImportSource'));
}
