import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const reactCosmos: Tool = {
  name: 'react-cosmos',
  title: 'React Cosmos',
  docs: 'https://reactcosmos.org/docs/configuration/cosmos-config',
  packages: ['react-cosmos'],
  config: ['cosmos.config.json'],
  fields: {
    plugins: 'module',
    globalImports: 'module',
    'webpack.configPath': { as: 'config', tool: 'webpack', isOptional: true },
    'webpack.overridePath': { as: 'entry', default: 'webpack.override.js' },
    'vite.configPath': { as: 'config', tool: 'vite', isOptional: true },
  },
  *read(config, context) {
    const folder = config.get('fixturesDir').string ?? '__fixtures__';
    const suffix = config.get('fixtureFileSuffix').string ?? 'fixture';
    const types = '{js,jsx,ts,tsx,md,mdx}';
    yield context
      .at(config.get('rootDir'))
      .entry([
        `**/${folder}/**/*.${types}`,
        `**/{*.,}${suffix}.${types}`,
        `**/cosmos.decorator.${SOURCE}`,
      ]);
  },
  commands: Object.fromEntries(
    ['cosmos', 'cosmos-export', 'cosmos-native'].map((name) => [
      name,
      { flags: { '--config': 'config' } },
    ]),
  ),
};
