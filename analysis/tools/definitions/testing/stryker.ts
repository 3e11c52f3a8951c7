import { existingFiles } from '../../searching.ts';
import type { Field, Tool } from '../../tool.ts';

const official = (suffix: string, builtin: string[] = []): Field => ({
  as: 'module',
  builtin,
  naming: (name) => [`@stryker-mutator/${name}-${suffix}`, `stryker-${name}-${suffix}`],
});

export const stryker: Tool = {
  name: 'stryker',
  title: 'Stryker',
  docs: 'https://stryker-mutator.io/docs/stryker-js/configuration/',
  packages: ['@stryker-mutator/core'],
  config: ['{,.}stryker.{conf,config}.{json,js,mjs,cjs}'],
  relativeTo: 'cwd',
  fields: {
    testRunner: official('runner', ['command']),
    checkers: official('checker'),
    appendPlugins: 'module',
    buildCommand: 'command',
    'commandRunner.command': 'command',
    'jest.configFile': { as: 'config', tool: 'jest' },
    'vitest.configFile': { as: 'config', tool: 'vitest' },
    'karma.configFile': { as: 'config', tool: 'karma' },
  },
  *read(config, context) {
    const plugins = config.get('plugins');
    yield context.modules(plugins.strings().filter(({ text }) => !text.includes('*')));
    yield context.implies(plugins);
    if (config.isSet && plugins.needsDefault) yield context.implies('@stryker-mutator/*');
    yield context.delegate('mocha', config.get('mochaOptions'));
  },
  commands: {
    stryker: {
      subcommands: 'run init',
      read: ({ positionals }, context) => [context.configs(existingFiles(positionals, context))],
    },
  },
};
