import type { Tool } from '../../tool.ts';

export const wireit: Tool = {
  name: 'wireit',
  title: 'Wireit',
  docs: 'https://github.com/google/wireit#reference',
  packages: ['wireit'],
  manifestKey: 'wireit',
  read: (config, context) =>
    config
      .entries()
      .map(([name, script]) =>
        context.commands(script.get('command'), { isProduction: name.text === 'start' }),
      ),
};
