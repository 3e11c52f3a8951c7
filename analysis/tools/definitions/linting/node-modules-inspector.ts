import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const nodeModulesInspector: Tool = {
  name: 'node-modules-inspector',
  title: 'Node Modules Inspector',
  docs: 'https://github.com/antfu/node-modules-inspector#configuration',
  packages: ['node-modules-inspector'],
  config: [`node-modules-inspector.config.{json,${SCRIPT}}`],
  commands: { 'node-modules-inspector': { flags: { '--config': 'config' } } },
};
