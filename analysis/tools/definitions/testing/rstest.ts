import { absolute } from '../../../project/config-files/data.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Field, Tool } from '../../tool.ts';

const ENVIRONMENT: Field = { as: 'module', builtin: ['node'] };

export const rstest: Tool = {
  name: 'rstest',
  title: 'Rstest',
  docs: 'https://rstest.rs/config/',
  packages: ['@rstest/core'],
  config: [`rstest.config.${SCRIPT}`],
  entry: [`**/__mocks__/**/*.${SOURCE}`],
  fields: { 'resolve.alias': 'alias' },
  *read(config, context) {
    const root = context.at(config.get('root'));
    const include = config.get('include');
    const exclude = config.get('exclude');
    const excluded = rewrite(exclude.or(exclude.get('patterns')), (pattern) => `!${pattern}`);
    yield root.entry([include, include.needsDefault ? `**/*.{test,spec}.${SOURCE}` : [], excluded]);
    yield root.entry(config.get('includeSource'), { exports: 'public' });
    const setup = config.get('setupFiles').or(config.get('globalSetup'));
    yield root.modules(rewrite(setup, (path) => path.replace('<rootDir>', '.')));
    const environment = config.get('testEnvironment');
    yield root.field([environment, environment.get('name')], ENVIRONMENT);
    yield root.implies(['@rstest/coverage-*', '@rstest/browser']);

    const projects = config.get('projects');
    for (const project of projects.flat().filter((each) => each.string === undefined))
      yield root.delegate('rstest', project);
    const configs = rewrite(projects, (path) =>
      isScript(path) ? path : `${path}/rstest.config.${SCRIPT}`,
    );
    yield root.configs(root.glob(configs).map(absolute));
  },
  commands: {
    rstest: {
      flags: { '-c --config': 'config', '--include': 'entry', '--testEnvironment': ENVIRONMENT },
    },
  },
};
