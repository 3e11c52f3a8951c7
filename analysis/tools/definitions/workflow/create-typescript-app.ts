import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const createTypescriptApp: Tool = {
  name: 'create-typescript-app',
  title: 'create-typescript-app',
  docs: 'https://github.com/JoshuaKGoldberg/create-typescript-app/blob/main/docs/Configuration%20Files.md',
  packages: ['create-typescript-app'],
  config: [`create-typescript-app.config.${SCRIPT}`],
};
