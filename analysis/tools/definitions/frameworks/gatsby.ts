import { absolute } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { filesNamedIn, optionsOf, serve } from '../support.ts';

const API_FILES = `gatsby-{browser,ssr,node}.${SOURCE}`;
const MAX_PLUGIN_DEPTH = 3;

export const gatsby: Tool = {
  name: 'gatsby',
  title: 'Gatsby',
  docs: 'https://www.gatsbyjs.com/docs/reference/gatsby-project-structure/',
  packages: ['gatsby'],
  config: [`gatsby-config.${SCRIPT}`],
  production: [
    `{,plugins/**/}${API_FILES}`,
    `plugins/*/{index,gatsby-config}.${SCRIPT}`,
    `src/{pages,api,templates}/**/*.{mdx,${SOURCE}}`,
    `src/html.${SOURCE}`,
    // These shadow the files of a theme.
    `src/{gatsby-*,@*/gatsby-*}/**/*.${SOURCE}`,
  ],
  virtual: ['@reach/router'],
  *setup(context) {
    for (const path of context.glob(`gatsby-node.${SCRIPT}`)) {
      const hooks = context.load(absolute(path));
      yield context.production(filesNamedIn(hooks, context));
      for (const name of ['setBabelPlugin', 'setBabelPreset'])
        yield context.modules(optionsOf(hooks, '*', name).map((options) => options.get('name')));
      for (const options of optionsOf(hooks, '*', 'setWebpackConfig'))
        yield context.delegate('webpack', options);
    }
  },
  *read(config, context) {
    yield* readPlugins(config.get('plugins'), context, 0);
    yield context.production(filesNamedIn(config, context));
    if (!config.isSet) return;
    yield* serve(context.at('static'));
    for (const source of config.get('plugins', 'options', 'path').strings())
      yield context.at(source).production('**/*.mdx');
  },
  commands: { gatsby: {} },
};

function* readPlugins(plugins: Value, context: Context, depth: number): Claims {
  const isLocal = ({ text }: Text): boolean =>
    context.project.tree.hasDirectory(context.path(`plugins/${text}`));
  const names = [...plugins.strings(), ...plugins.get('resolve').strings()];
  yield context.modules(
    names.filter((name) => !isLocal(name)),
    { isProduction: true },
  );
  for (const key of ['plugins', 'gatsbyRemarkPlugins']) {
    const nested = plugins.get('options', key);
    if (nested.isSet && depth < MAX_PLUGIN_DEPTH) yield* readPlugins(nested, context, depth + 1);
  }
}
