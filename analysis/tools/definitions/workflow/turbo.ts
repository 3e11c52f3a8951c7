import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const turbo: Tool = {
  name: 'turbo',
  title: 'Turborepo',
  docs: 'https://turborepo.com/docs/reference/configuration',
  packages: ['turbo'],
  config: ['turbo.{json,jsonc}'],
  entry: [`turbo/generators/config.${SCRIPT}`],
  ignore: ['turbo/generators/templates/**'],
  commands: {
    turbo: {
      subcommands: 'gen generate',
      read: ({ subcommand }, context) => (subcommand ? [context.implies('@turbo/gen')] : []),
    },
  },
};
