import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const preconstruct: Tool = {
  name: 'preconstruct',
  title: 'Preconstruct',
  docs: 'https://preconstruct.tools/configuration',
  packages: ['@preconstruct/cli'],
  manifestKey: 'preconstruct',
  implies: ['@babel/runtime'],
  *read(config, context) {
    yield context
      .at('src')
      .production(config.get('entrypoints'), { default: `index.${SOURCE}`, exports: 'public' });
  },
  commands: { preconstruct: {} },
};
