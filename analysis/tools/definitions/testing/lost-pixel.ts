import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const lostPixel: Tool = {
  name: 'lost-pixel',
  title: 'Lost Pixel',
  docs: 'https://docs.lost-pixel.com/user-docs/api-reference/lost-pixel.config.js-or-ts',
  packages: ['lost-pixel'],
  config: [`lostpixel.config.${SCRIPT}`],
};
