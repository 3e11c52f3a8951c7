import type { Tool } from '../../tool.ts';

export const commitizen: Tool = {
  name: 'commitizen',
  title: 'Commitizen',
  docs: 'https://github.com/commitizen/cz-cli#making-your-repo-commitizen-friendly',
  packages: ['commitizen'],
  config: ['.czrc', '.cz.json'],
  manifestKey: 'config.commitizen',
  fields: { path: 'module' },
  *read(config, context) {
    if (!config.get('path').string?.includes('cz-customizable')) return;
    const own = context.load('package.json').get('config', 'cz-customizable', 'config');
    yield context.entry(own, { default: '.cz-config.{js,cjs}' });
  },
};
