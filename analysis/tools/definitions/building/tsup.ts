import { SCRIPT } from '../../patterns.ts';
import type { Command, Tool } from '../../tool.ts';
import { inputsOf, isEnabled } from '../support.ts';
import { readBuild } from './esbuild.ts';

const command: Command = {
  flags: { '--config': 'config', '--entry --inject': 'production', '--onSuccess': 'command' },
  valued: '-d --out-dir --format --target --external --global-name --platform --tsconfig --loader',
  positionals: { as: 'production', exports: 'public' },
  *read({ words: all }, context) {
    // `--entry.name path` names its output.
    const named = all.filter((_, index) => /^--entry\.[^=]+$/.test(all[index - 1]?.text ?? ''));
    yield context.production(named, { exports: 'public' });
  },
};

export const tsup: Tool = {
  name: 'tsup',
  title: 'tsup',
  docs: 'https://tsup.egoist.dev/',
  packages: ['tsup'],
  config: [`tsup.config.{json,${SCRIPT}}`],
  manifestKey: 'tsup',
  relativeTo: 'cwd',
  fields: { onSuccess: 'command' },
  *read(config, context) {
    const entries = [config.get('entry'), config.get('dts', 'entry')].flatMap(inputsOf);
    yield context.production(entries, { exports: 'public' });
    yield* readBuild(config, context);
    if (isEnabled(config.get('experimentalDts'))) yield context.implies('@microsoft/api-extractor');
    if (config.get('minify').string === 'terser') yield context.implies('terser');
  },
  commands: { tsup: command, 'tsup-node': command },
};
