import type { Claims, Context } from '../../tool.ts';
import { autoImports } from '../support.ts';
import type { Layer } from './nuxt-layer.ts';
import { scanForExports } from '../building/unplugin-auto-import.ts';

const COMPONENT = '{vue,js,jsx,ts,tsx}';

/** Components that are looked up by name at run time, from content or by a module. */
const GLOBAL = [
  `{global,islands,content,mdc,prose,OgImage,og-image}/**/*.${COMPONENT}`,
  `**/*.{global,island}.${COMPONENT}`,
];

/** https://nuxt.com/docs/guide/concepts/auto-imports */
export function* readAutoImports(layer: Layer): Claims {
  yield* readComponents(layer);
  const { config, root, sources, paths } = layer;
  const imports = config.get('imports');
  const stores = config.get('pinia', 'storesDirs');
  const given = paths([imports.get('dirs'), stores]);
  const usual = imports.get('scan').isFalse ? [] : ['composables', 'utils'];
  if (root.lists('@pinia/nuxt')) usual.push('stores');
  for (const source of sources) {
    for (const dir of [...usual, ...given]) yield scanForExports(dir, source);
  }
  for (const dir of ['shared/utils', 'shared/types', ...paths(stores)])
    yield scanForExports(dir, root);
  const sourcesOfNames = [imports.get('presets', 'from'), imports.get('imports', 'from')];
  yield root.modules(paths(sourcesOfNames), { isOptional: true, isProduction: true });
}

function* readComponents({ config, sources, paths }: Layer): Claims {
  const option = config.get('components');
  const items = [...option.flat(), ...option.get('dirs').flat()];
  for (const source of sources) {
    // A module may add the usual folder back, so it is always scanned.
    yield* scan(
      source.at('components'),
      option.get('global').isTrue && !Array.isArray(option.toPlain()),
    );
    for (const item of items) {
      for (const dir of paths([item, item.get('path')]))
        yield* scan(source.at(dir), item.get('global').isTrue);
    }
  }
}

function* scan(folder: Context, isGlobal: boolean): Claims {
  yield autoImports([`**/*.${COMPONENT}`], 'file', folder);
  yield folder.production(isGlobal ? `**/*.${COMPONENT}` : GLOBAL);
}
