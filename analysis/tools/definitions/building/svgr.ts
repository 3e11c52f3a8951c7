import { rcFiles } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const svgr: Tool = {
  name: 'svgr',
  title: 'SVGR',
  docs: 'https://react-svgr.com/docs/configuration-files/',
  packages: ['@svgr/cli', '@svgr/core', '@svgr/*', 'vite-plugin-svgr'],
  config: rcFiles('svgr'),
  manifestKey: 'svgr',
  fields: { plugins: 'module' },
  hosts: {
    *vite(config, context) {
      for (const options of optionsOf(config, 'vite-plugin-svgr'))
        yield context.implies(options.get('svgrOptions', 'plugins'));
    },
  },
  commands: {
    svgr: {
      flags: {
        '--config-file': 'config',
        '--template --index-template': 'entry',
        '--out-dir -d': 'ignore',
      },
    },
  },
};
