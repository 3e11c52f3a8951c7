import { absolute, isAbsolute } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import { filesMatching } from '../../regular-expressions.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

const REPORTERS = ['list', 'line', 'dot', 'json', 'junit', 'null', 'github', 'html', 'blob'];

export const playwright: Tool = {
  name: 'playwright',
  title: 'Playwright',
  docs: 'https://playwright.dev/docs/test-configuration',
  packages: ['@playwright/test'],
  config: [`playwright.config.${SCRIPT}`],
  fields: {
    globalSetup: 'module',
    globalTeardown: 'module',
    reporter: { as: 'module', builtin: REPORTERS },
    tsconfig: { as: 'config', tool: 'typescript' },
    'build.babelPlugins': 'module',
  },
  *read(config, context) {
    const projects = config.get('projects').flat();
    for (const project of projects) yield* readTests(project, config, context);
    if (projects.length === 0 || config.get('projects').needsDefault)
      yield* readTests(config, config, context);
    for (const server of config.get('webServer').flat()) {
      yield context.cd(server.get('cwd')).commands(server.get('command'), { isBareShell: true });
    }
  },
  commands: {
    playwright: {
      flags: { '--config -c': 'config' },
      valued: '--reporter',
      *read(args, context) {
        const reporters = args.get('--reporter').flatMap(({ text }) => text.split(','));
        yield context.modules(reporters, { builtin: REPORTERS });
        // `--config` may also name the folder that holds the config.
        yield context.configs(
          context.at(args.get('--config -c')).glob(playwright.config).map(absolute),
        );
      },
    },
  },
};

function* readTests(project: Value, config: Value, context: Context): Claims {
  const setting = (key: string): Value => (project.get(key).isSet ? project : config).get(key);
  const match = setting('testMatch');
  const dirs = setting('testDir').strings();
  for (const place of dirs.length > 0 ? dirs.map((dir) => context.at(dir)) : [context]) {
    // A pattern is matched against the whole path, so it may start at any depth.
    const anywhere = match.strings().map((text) => ({
      ...text,
      text: isAbsolute(text.text) ? text.text : text.text.replace(/^(\.\/|\/|\*\*\/)?/, '**/'),
    }));
    yield place.entry([anywhere, filesMatching(match.patterns(), place)]);
    if (match.needsDefault) yield place.entry(`**/*.{spec,test}.${SOURCE}`);
  }
}
