import { rcFiles } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const npmPackageJsonLint: Tool = {
  name: 'npm-package-json-lint',
  title: 'npm-package-json-lint',
  docs: 'https://npmpackagejsonlint.org/docs/configuration',
  packages: ['npm-package-json-lint'],
  config: rcFiles('npmpackagejsonlint'),
  manifestKey: ['npmpackagejsonlint', 'npmPackageJsonLintConfig'],
  fields: { extends: 'config' },
  commands: { npmPkgJsonLint: { flags: { '-c --configFile': 'config' } } },
};
