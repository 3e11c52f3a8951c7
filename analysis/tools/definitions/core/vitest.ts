import { absolute } from '../../../project/config-files/data.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { basename, dirname } from '../../../tree/paths.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Claims, Context, Options, Tool } from '../../tool.ts';

const CONFIG = `vitest.config.${SCRIPT}`;
const REPORTER: Options = {
  builtin:
    'default basic verbose dot json tap tap-flat junit tree hanging-process github-actions blob html agent minimal'.split(
      ' ',
    ),
};
const ENVIRONMENT: Options = {
  builtin: ['node', 'browser'],
  naming(name) {
    if (name === 'edge-runtime') return ['@edge-runtime/vm'];
    return ['jsdom', 'happy-dom'].includes(name) ? [name] : [`vitest-environment-${name}`, name];
  },
};

export const vitest: Tool = {
  name: 'vitest',
  title: 'Vitest',
  docs: 'https://vitest.dev/config/',
  packages: ['vitest'],
  config: [
    CONFIG,
    `vitest.{workspace,projects}.{json,${SCRIPT}}`,
    `vitest{.,-}*.config.${SCRIPT}`,
    `vitest.config.*.${SCRIPT}`,
  ],
  sharedConfig: [`vite.config.${SCRIPT}`],
  relativeTo: 'cwd',
  entry: [`**/__mocks__/**/*.${SOURCE}`],
  *read(config, context) {
    const file = basename(config.file.path);
    if (/^vitest\.(workspace|projects)\./.test(file) && !context.isNested)
      return yield* readProjects(config, context);
    const isVites = file.startsWith('vite.config.') && !context.isNested;
    // Its own config wins over Vite's.
    if (isVites && !config.get('test').isSet && context.glob(CONFIG).length > 0) return;
    if (!isVites) yield context.delegate('vite', config);

    const test = config.get('test');
    const root = context.at(config.get('root')).at(test.get('root'));
    const projects = test.get('projects').or(test.get('workspace'));
    yield* readTestFiles(test, root);
    yield* readModules(test, root);
    yield* readCoverage(test.get('coverage'), root);
    yield* readBrowser(test.get('browser'), root);
    yield* readProjects(projects, root);
  },
  commands: {
    vitest: {
      subcommands: 'run watch dev related bench list typecheck init',
      flags: {
        '-c --config --workspace': 'config',
        '--environment': { as: 'module', ...ENVIRONMENT },
        '--reporter': { as: 'module', ...REPORTER },
        '--typecheck.checker': { as: 'module', builtin: ['tsc'] },
      },
      valued: '--coverage.provider -r --root --dir',
      *read(args, context) {
        const [provider] = args.get('--coverage.provider');
        if (provider) yield context.modules(coveragePackage(provider));
        if (args.has('--coverage --coverage.enabled')) yield context.implies('@vitest/coverage-*');
        if (args.has('--ui') || args.get('--reporter').some(({ text }) => text === 'html'))
          yield context.implies('@vitest/ui');
        if (args.has('--dom')) yield context.implies('happy-dom');
        if (args.has('-r --root')) yield context.cd(args.get('-r --root')).run('vitest');
      },
    },
  },
};

function* readTestFiles(test: Value, root: Context): Claims {
  const dir = root.at(test.get('dir'));
  // A file that one config leaves out is often run by another, so `exclude` is not applied.
  yield dir.entry(test.get('include'), { default: `**/*.{test,spec}.${SOURCE}` });
  yield dir.entry(test.get('benchmark', 'include'), {
    default: `**/*.{bench,benchmark}.${SOURCE}`,
  });
  yield dir.entry(test.get('typecheck', 'include'), { default: `**/*.{test,spec}-d.${SOURCE}` });
  const sources = dir.glob(test.get('includeSource'));
  root.project.tree.preload(sources);
  const withTests = sources.filter((path) =>
    root.project.tree.text(path)?.includes('import.meta.vitest'),
  );
  yield root.entry(withTests.map(absolute), { exports: [] });
}

function* readModules(test: Value, root: Context): Claims {
  for (const key of [
    'setupFiles',
    'globalSetup',
    'snapshotSerializers',
    'snapshotEnvironment',
    'runner',
    'diff',
  ]) {
    yield root.modules(test.get(key).strings());
  }
  const byPattern = test
    .get('environmentMatchGlobs')
    .items()
    .map((pair) => pair.at(1));
  yield root.modules([test.get('environment'), byPattern], ENVIRONMENT);
  const reporters = [
    test.get('reporters').names(),
    test.get('benchmark', 'reporters').names(),
  ].flat();
  yield root.modules(reporters, REPORTER);
  if (test.get('ui').isTrue || reporters.some(({ text }) => text === 'html'))
    yield root.implies('@vitest/ui');
  yield root.modules(test.get('pool'), {
    builtin: ['threads', 'forks', 'vmThreads', 'vmForks', 'typescript', 'browser'],
  });
  yield root.modules(test.get('typecheck', 'checker'), { builtin: ['tsc'], isOptional: true });
  yield root.aliases(test.get('alias'));
  const flags = [test.get('execArgv'), test.get('poolOptions', '*', 'execArgv')].flatMap((list) =>
    list.strings(),
  );
  if (flags.length > 0) yield root.run(['node', flags]);
}

function coveragePackage(provider: Text): Text | undefined {
  return provider.text === 'custom'
    ? undefined
    : { ...provider, text: `@vitest/coverage-${provider.text}` };
}

function* readCoverage(coverage: Value, root: Context): Claims {
  if (!coverage.isSet) return;
  const providers = coverage.get('provider').strings();
  // Until something turns coverage on, the provider need not be installed.
  const isOptional = !coverage.get('enabled').isTrue && !isCoverageScripted(root);
  yield root.modules(
    providers.length > 0 ? providers.map(coveragePackage) : '@vitest/coverage-v8',
    { isOptional },
  );
  yield root.modules(coverage.get('customProviderModule'));
  yield root.modules(coverage.get('reporter'), {
    isOptional: true,
    builtin: ['text*', 'json*', 'html*', 'lcov*', 'clover'],
  });
}

function isCoverageScripted({ workspace }: Context): boolean {
  return Object.values(workspace.manifest.scripts).some((script) =>
    /vitest.*--coverage/.test(script),
  );
}

function* readBrowser(browser: Value, root: Context): Claims {
  if (!browser.isSet) return;
  yield root.implies(['@vitest/browser', browser.get('provider')]);
  yield root.entry([
    browser.get('testerHtmlPath'),
    browser.get('instances', 'testerHtmlPath'),
    browser.get('instances', 'include'),
  ]);
  yield root.modules(browser.get('instances', 'setupFiles').strings());
  yield root.virtual('@vitest/browser/context');
}

/** Each project is a config in place, or a pattern for config files and their folders. */
function* readProjects(projects: Value, root: Context): Claims {
  for (const project of projects.flat()) {
    if (project.string !== undefined) continue;
    yield root.configs(project.get('extends').strings());
    yield root.delegate('vitest', project);
  }
  const patterns = projects.strings().map(({ text }) => text);
  const inFolders = patterns.map((pattern) => `${pattern}/{vitest,vite}.config.${SCRIPT}`);
  const isConfig = (path: string): boolean => isScript(path) && /vite|config/.test(basename(path));
  for (const path of root.glob([patterns, inFolders]).filter(isConfig)) {
    yield root.cd(absolute(dirname(path))).configs(absolute(path));
  }
}
