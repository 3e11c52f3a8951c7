import { absolute } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import type { Context } from '../../tool.ts';
import { foldersOf } from '../support.ts';

/** The folders of a Nuxt app, or of one of its layers. */
export interface Layer {
  config: Value;
  root: Context;
  /** Its `srcDir`. Where that isn't given, it is `app` from Nuxt 4 on, and the root before. */
  sources: Context[];
  /** What a path that starts with one of Nuxt's aliases stands for. */
  locate(path: Text): Text;
  /** The strings of options, each located. */
  paths(options: Value | Value[]): Text[];
  /** The folders that the option at `keys` may name, in the sources or in the root. */
  folders(keys: string, defaults: string | string[]): Context[];
}

/** Nuxt 3 keeps a few files of its own in `app`, so the folder alone says nothing. */
const APP_CONTENTS =
  'app/{{app,App,error}.vue,app.config.*,{assets,components,composables,layouts,middleware,pages,plugins,utils}/**}';

export function layerOf(config: Value, context: Context): Layer {
  const root = context.at(config.get('rootDir'));
  const defaults = root.glob(APP_CONTENTS).length > 0 ? ['app', '.'] : ['.'];
  const sources = foldersOf(config.get('srcDir'), defaults, root);
  const bases = sources.some(({ dir }) => dir === root.dir) ? sources : [...sources, root];

  const locate = (path: Text): Text => {
    const [, alias, rest = ''] = /^(~~|@@|~|@)\/(.*)/.exec(path.text) ?? [];
    if (alias === undefined) return path;
    const base = alias.length === 2 ? root : (sources[0] ?? root);
    return { ...path, text: absolute(base.path(rest)) };
  };
  return {
    config,
    root,
    sources,
    locate,
    paths: (options) => [options].flat().flatMap((option) => option.strings().map(locate)),
    folders: (keys, names) =>
      bases.flatMap((base) => foldersOf(config.get(...keys.split('.')), names, base)),
  };
}
