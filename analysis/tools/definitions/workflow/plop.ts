import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const plop: Tool = {
  name: 'plop',
  title: 'Plop',
  docs: 'https://plopjs.com/documentation/',
  packages: ['plop'],
  config: [`plopfile.${SCRIPT}`],
  read: (config, context) => [
    context.modules(
      config.callsNamed('load').map((call) => call.argument()),
      { isOptional: true },
    ),
  ],
  commands: { plop: { flags: { '--plopfile': 'config', '--require --preload': 'module' } } },
};
