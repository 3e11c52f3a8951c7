import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import { commaSeparated } from '../../texts.ts';
import type { Claims, Context, Options, Tool } from '../../tool.ts';

const REPORTER: Options = {
  builtin: 'spec dot json json-stream junit list min nyan progress tap teamcity xunit'.split(' '),
};

export const cypress: Tool = {
  name: 'cypress',
  title: 'Cypress',
  docs: 'https://docs.cypress.io/app/references/configuration',
  packages: ['cypress'],
  config: [`cypress.config.${SCRIPT}`, 'cypress.json'],
  // Cypress writes this file when it sets a project up, whether or not it will hold anything.
  entry: [`cypress/support/commands.${SOURCE}`],
  *read(config, context) {
    if (config.file.path.endsWith('cypress.json')) yield* readLegacy(config, context);
    const setting = (type: string, key: string): Value => config.get(type, key).or(config.get(key));
    yield context.entry(setting('e2e', 'specPattern'), {
      default: `cypress/e2e/**/*.cy.${SOURCE}`,
    });
    yield context.entry(setting('component', 'specPattern'), { default: `**/*.cy.${SOURCE}` });
    for (const type of ['e2e', 'component']) {
      yield context.entry(setting(type, 'supportFile'), {
        default: `cypress/support/${type}.${SOURCE}`,
      });
      yield context.modules(setting(type, 'reporter'), REPORTER);
      yield* readReporterOptions(setting(type, 'reporterOptions'), context);
    }
    yield context.entry(config.get('component', 'indexHtmlFile'), {
      default: 'cypress/support/component-index.html',
    });
    yield context.ignore(config.get('fixturesFolder'), { default: 'cypress/fixtures' });
    const server = config.get('component', 'devServer');
    yield context.implies(server.get('bundler'));
    yield context.delegate('vite', server.get('viteConfig'));
  },
  commands: {
    cypress: {
      flags: { '-C --config-file': 'config', '-r --reporter': { as: 'module', ...REPORTER } },
      valued: '-s --spec -P --project',
      *read(args, context) {
        yield context.entry(commaSeparated(args.get('-s --spec')));
        for (const dir of args.get('-P --project')) yield context.cd(dir).run('cypress');
      },
    },
  },
};

/** Until version 10. */
function* readLegacy(config: Value, context: Context): Claims {
  const tests = config.get('integrationFolder').string ?? 'cypress/integration';
  yield context.at(tests).entry(`**/*.${SOURCE}`);
  yield context.entry(config.get('pluginsFile'), { default: 'cypress/plugins/index' });
  yield context.entry('cypress/support/index');
}

/** cypress-multi-reporters names further reporters, here or in a file. */
function* readReporterOptions(options: Value, context: Context): Claims {
  const files = options.get('configFile').strings();
  yield context.entry(files);
  for (const each of [options, ...files.map(({ text }) => context.load(text))])
    yield context.modules(commaSeparated(each.get('reporterEnabled')), REPORTER);
}
