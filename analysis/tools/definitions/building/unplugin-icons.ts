import type { Tool } from '../../tool.ts';

export const unpluginIcons: Tool = {
  name: 'unplugin-icons',
  title: 'unplugin-icons',
  docs: 'https://github.com/unplugin/unplugin-icons',
  packages: ['unplugin-icons'],
  virtual: ['~icons/*'],
  // The collections, and the compilers that turn an icon into a component.
  implies: [
    '@iconify-json/*',
    '@iconify/json',
    '@svgr/core',
    '@svgr/plugin-jsx',
    '@svgx/core',
    '@vue/compiler-sfc',
  ],
};
