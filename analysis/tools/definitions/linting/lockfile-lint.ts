import { rcFiles } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const lockfileLint: Tool = {
  name: 'lockfile-lint',
  title: 'lockfile-lint',
  docs: 'https://github.com/lirantal/lockfile-lint/tree/main/packages/lockfile-lint#file-based-configuration',
  packages: ['lockfile-lint'],
  config: rcFiles('lockfile-lint'),
  manifestKey: 'lockfile-lint',
};
