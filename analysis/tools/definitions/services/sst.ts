import { absolute } from '../../../project/config-files/data.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import { SCRIPT } from '../../patterns.ts';
import { sourcesWith } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';
import { handlerFiles } from './handlers.ts';

export const sst: Tool = {
  name: 'sst',
  title: 'SST',
  docs: 'https://sst.dev/docs/reference/config/',
  packages: ['sst'],
  config: [`sst.config.${SCRIPT}`],
  ignore: ['sst-env.d.ts'],
  *read(config, context) {
    if (!config.isSet) return;
    yield context.implies(
      rewrite(config.get('app', 'providers').keys(), (name) => [name, `@pulumi/${name}`]),
    );
    // Scores of components take a handler, each in its own place, but always as `file.export`.
    const stacks = context
      .glob(`{infra,stacks}/**/*.${SCRIPT}`)
      .map((path) => context.load(absolute(path)));
    for (const { file } of [
      config,
      ...stacks,
      ...sourcesWith([/sst\/constructs|\bnew sst\./], context),
    ]) {
      const handlers = (file.literals?.() ?? []).filter(({ text }) => !isScript(text));
      yield context.production(handlerFiles(handlers));
    }
  },
};
