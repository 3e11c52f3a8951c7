// The smallest project on which a pull request can have a finding.
const PRICES = 'export const total = (sum: number) => sum * 1.2;\n';

export const SHOP = {
  'package.json': { name: 'shop', type: 'module', main: 'src/index.ts' },
  'src/index.ts': "import { total } from './prices.ts';\nconsole.log(total(2));\n",
  'src/prices.ts': PRICES,
};

/** A change that adds these exports, which nothing uses. */
export function unused(...names: string[]) {
  return { 'src/prices.ts': PRICES + names.map((name) => `export const ${name} = 1;\n`).join('') };
}
