import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { foldersOf, optionsOf, packageAt } from '../support.ts';

export const eleventy: Tool = {
  name: 'eleventy',
  title: 'Eleventy',
  docs: 'https://www.11ty.dev/docs/config/',
  packages: ['@11ty/eleventy'],
  config: ['.eleventy.js', `eleventy.config.${SCRIPT}`],
  relativeTo: 'cwd',
  *read(config, context) {
    const dirs = config.get('dir').or(config.exported('config').get('dir'));
    const folder = (key: string, setter: string): Value =>
      dirs.get(key).or(...optionsOf(config, '*', setter));
    for (const input of foldersOf(folder('input', 'setInputDirectory'), '.', context)) {
      yield input.production(`**/*.{11ty,11tydata}.${SOURCE}`);
      // A template may inline any script or style sheet that lies among the includes.
      const loaded = [
        ...foldersOf(folder('data', 'setDataDirectory'), '_data', input),
        ...foldersOf(folder('includes', 'setIncludesDirectory'), '_includes', input),
      ];
      for (const each of loaded) yield each.production(`**/*.{css,${SOURCE}}`);
    }
    for (const copied of optionsOf(config, '*', 'addPassthroughCopy')) {
      for (const path of [...copied.strings(), ...copied.keys()]) {
        yield context.modules(packageAt(path));

        yield context.production([path, { ...path, text: `${path.text}/**/*.{css,${SCRIPT}}` }]);
      }
    }
  },
  commands: { eleventy: { flags: { '--config': 'config' } } },
};
