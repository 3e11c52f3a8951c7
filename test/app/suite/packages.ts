import { describe, expect, it } from 'vitest';
import { SHOP } from '../../support/app-shop.ts';
import type { World } from './world.ts';

export function packageSuite(world: World) {
  describe('packages', () => {
    it('fails a look-alike, and passes it once its id is reviewed at the base', async () => {
      const { registry, services } = world;
      registry.publish('lodahs', { '1.0.2': { days: 40, license: 'MIT' } });
      const shop = world.addShop();
      shop.push('main', { 'deadwood.json': { packages: true } });
      const pull = shop.openPull({
        'package.json': { ...SHOP['package.json'], dependencies: { lodahs: '^1.0.0' } },
        'package-lock.json': { packages: { 'node_modules/lodahs': { version: '1.0.2' } } },
        'src/index.ts': `import 'lodahs';\n${SHOP['src/index.ts']}`,
        '.npmrc': `registry=${services.env.DEADWOOD_PYPI_URL}\n`,
      });
      await world.review(pull);
      expect(pull.check?.conclusion).toBe('failure');
      const [{ path, line, body }] = pull.reviewComments;
      expect([path, line]).toEqual(['package.json', 6]);
      expect(body).toContain('looks like a misspelling of the popular `lodash`');
      expect(services.calls).toEqual([expect.stringMatching(/^POST \/osv.*lodahs.*1\.0\.2/)]);

      shop.push('main', { '.deadwood/reviewed.txt': `${/id `(.+?)`/.exec(body)[1]}\n` });
      pull.push({ 'README.md': 'Shop\n' });
      await world.review(pull, 'synchronize');
      expect(pull.check?.conclusion).toBe('success');
      expect(pull.comments[0].body).toMatch(/Reviewed \| `lodahs` `1.0.2`/);
    });
  });
}
