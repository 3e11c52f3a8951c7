import { absolute } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Claims, Command, Context, Tool } from '../../tool.ts';
import { readRules } from './webpack.ts';

const STORIES = '**/*.@(mdx|stories.@(js|jsx|mjs|ts|tsx))';
const ESSENTIALS =
  /^@storybook\/addon-(actions|backgrounds|controls|docs|highlight|measure|outline|toolbars|viewport)/;
const BUILDERS = ['webpack4', 'webpack5', 'vite'];

const command: Command = {
  valued: '-c --config-dir',
  *read(args, context) {
    for (const dir of args.get('-c --config-dir')) {
      yield context.configs(context.at(dir).glob(`main.${SCRIPT}`).map(absolute));
    }
  },
};

export const storybook: Tool = {
  name: 'storybook',
  title: 'Storybook',
  docs: 'https://storybook.js.org/docs/api/main-config/main-config',
  packages: ['storybook', '@storybook/*', '@nx/storybook', '@nrwl/storybook'],
  config: [`.{storybook,rnstorybook,ondevice}/main.${SCRIPT}`],
  *read(file, context) {
    // A main file may also give each setting as a named export.
    const setting = (key: string): Value => file.get(key).or(file.exported(key));
    const here = file.isSet ? context : context.at('.storybook');
    yield here.entry(
      `{preview,manager,presets,addons,config,middleware,test-runner,vitest.setup,index,storybook.requires}.${SOURCE}`,
    );
    yield* readStories(setting('stories'), context);
    for (const key of ['addons', 'framework', 'presets']) {
      for (const name of [...setting(key).strings(), ...setting(key).get('name').strings()]) {
        const isBrought =
          ESSENTIALS.test(name.text) && context.lists('@storybook/addon-essentials');
        yield context.modules(name, { isOptional: isBrought || context.isOptional });
      }
    }
    // The styling addon takes webpack's rules.
    yield* readRules(setting('addons').get('options', 'rules'), [], context, 0);
    yield context.modules([
      setting('previewAnnotations').strings(),
      setting('managerEntries').strings(),
    ]);
    // Its test panel collects coverage with whichever provider is installed.
    if (context.lists('@storybook/addon-vitest')) yield context.implies('@vitest/coverage-*');
    yield* readBuilder(setting('core').get('builder'), context);
    yield context.modules(setting('core').get('renderer'));
    yield context.implies(setting('typescript').get('reactDocgen'));

    const project = context.at(absolute(context.cwd));
    const viteConfig = setting('framework')
      .get('options', 'builder', 'viteConfigPath')
      .or(setting('core').get('builder', 'options', 'viteConfigPath'));
    yield project.configs(viteConfig, { tool: 'vite', isOptional: true });
    yield project.delegate('vite', setting('viteFinal'));
    yield project.delegate('webpack', setting('webpackFinal'));
    yield project.delegate('babel', setting('babel'));
    const served = [
      ...setting('staticDirs').strings(),
      ...setting('staticDirs').get('from').strings(),
    ];
    const folders = served
      .map(({ text }) => context.at(text))
      .filter(({ dir }) => /(^|\/)(public|static|assets)$/.test(dir));
    for (const folder of folders) yield folder.ignore('**');
  },
  commands: {
    storybook: command,
    sb: command,
    'start-storybook': command,
    'build-storybook': command,
    'test-storybook': command,
  },
};

function* readStories(stories: Value, context: Context): Claims {
  yield context.entry(stories);
  for (const story of stories.flat().filter((item) => item.get('directory').isSet)) {
    yield context.at(story.get('directory')).entry(story.get('files'), { default: STORIES });
  }
  // Without a list of its own, a package's stories may belong to a Storybook elsewhere.
  if (stories.needsDefault)
    yield context.at(absolute(context.cwd)).entry(`**/*.stories.{mdx,${SOURCE}}`);
}

function* readBuilder(builder: Value, context: Context): Claims {
  for (const name of [...builder.strings(), ...builder.get('name').strings()]) {
    const isShort = BUILDERS.includes(name.text);
    yield context.modules(isShort ? { ...name, text: `@storybook/builder-${name.text}` } : name);
    // Version 6 built its own interface with a second package.
    if (isShort) yield context.implies(`@storybook/manager-${name.text}`);
  }
}
