import type { Tool } from '../../tool.ts';
import { readPackageExtensions } from './pnpm.ts';

export const yarn: Tool = {
  name: 'yarn',
  title: 'Yarn',
  docs: 'https://yarnpkg.com/configuration/yarnrc',
  config: ['.yarnrc.yml'],
  files: ['yarn.lock', 'yarn.config.cjs'],
  entry: ['yarn.config.cjs'],
  ignore: ['.yarn/**', '.pnp.{js,cjs,loader.mjs}'],
  fields: { yarnPath: 'entry', plugins: 'entry', 'plugins.path': 'entry' },
  read: readPackageExtensions,
};
