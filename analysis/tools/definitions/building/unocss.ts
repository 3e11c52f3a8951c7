import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { inBundlers } from '../support.ts';

export const unocss: Tool = {
  name: 'unocss',
  title: 'UnoCSS',
  docs: 'https://unocss.dev/guide/config-file',
  packages: ['unocss', '@unocss/*'],
  config: [`{uno,unocss}.config.${SCRIPT}`],
  virtual: ['uno.css'],
  *read(config, context) {
    // The preset loads each collection when a class names it.
    const usesIcons =
      config.callsNamed('presetIcons').length + config.calls('@unocss/preset-icons').length > 0;
    if (usesIcons) yield context.implies(['@iconify-json/*', '@iconify/json']);
  },
  hosts: inBundlers('unocss/*', function* (options, context) {
    yield context.configs([options, options.get('configFile')]);
    if (options.callsNamed('presetIcons').length > 0) yield context.delegate('unocss', options);
  }),
  commands: { unocss: { flags: { '-c --config': 'config' } } },
};
