import { SCRIPT, SOURCE } from '../../patterns.ts';
import { runFile } from '../../scripts/files.ts';
import type { Tool } from '../../tool.ts';

export const sanity: Tool = {
  name: 'sanity',
  title: 'Sanity',
  docs: 'https://www.sanity.io/docs/studio/configuration',
  packages: ['sanity'],
  production: [`sanity.config.${SOURCE}`],
  entry: [`sanity.{cli,blueprint}.${SCRIPT}`, `migrations/{*,*/index}.${SCRIPT}`],
  ignore: ['sanity.types.ts'],
  implies: ['styled-components'],
  *setup(context) {
    if (context.glob('sanity.blueprint.*').length > 0)
      yield context.production(`functions/*/index.${SCRIPT}`);
  },
  commands: {
    sanity: {
      subcommands: 'exec',
      read: ({ subcommand, positionals }, context) =>
        subcommand ? [runFile(positionals, context)] : [],
    },
  },
};
