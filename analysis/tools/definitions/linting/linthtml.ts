import { rcFiles } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const linthtml: Tool = {
  name: 'linthtml',
  title: 'LintHTML',
  docs: 'https://linthtml.vercel.app/user-guide/configuration',
  packages: ['@linthtml/linthtml'],
  config: rcFiles('linthtml'),
  manifestKey: ['linthtml', 'linthtmlConfig'],
  fields: { extends: 'config', plugins: 'module', parser: 'module' },
  commands: { linthtml: { flags: { '-c --config': 'config' } } },
};
