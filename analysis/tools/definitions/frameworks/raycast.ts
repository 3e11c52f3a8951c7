import type { Tool } from '../../tool.ts';

export const raycast: Tool = {
  name: 'raycast',
  title: 'Raycast',
  docs: 'https://developers.raycast.com/information/manifest',
  packages: ['@raycast/api'],
  ignore: ['raycast-env.d.ts'],
  // The app supplies it.
  virtual: ['react', 'react/*'],
  *setup(context) {
    const manifest = context.load('package.json');
    yield context.at('src').production(manifest.get('commands', 'name'));
    yield context.at('src/tools').production(manifest.get('tools', 'name'));
  },
  commands: { ray: {} },
};
