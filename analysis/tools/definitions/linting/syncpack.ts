import { rcFiles } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const syncpack: Tool = {
  name: 'syncpack',
  title: 'Syncpack',
  docs: 'https://syncpack.dev/config/syncpackrc/',
  packages: ['syncpack'],
  config: rcFiles('syncpack'),
  manifestKey: ['syncpack', 'config.syncpack'],
  commands: { syncpack: { flags: { '-c --config': 'config' } } },
};
