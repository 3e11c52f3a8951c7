import type { Tool } from '../../tool.ts';

export const patchPackage: Tool = {
  name: 'patch-package',
  title: 'patch-package',
  docs: 'https://github.com/ds300/patch-package#usage',
  packages: ['patch-package'],
  // With Yarn 1, this one runs `postinstall` again after a removal.
  implies: ['postinstall-postinstall'],
};
