import { absolute, isAbsolute } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { isRelative } from '../../../project/specifier.ts';
import { basename, dirname } from '../../../tree/paths.ts';
import { wildcardsOf } from '../../naming.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import { filesMatching } from '../../regular-expressions.ts';
import type { Claims, Context, Options, Tool } from '../../tool.ts';

const CONFIG = `jest.config.{json,${SCRIPT}}`;
const TESTS = [`**/__tests__/**/*.${SOURCE}`, `**/{*.,}{spec,test}.${SOURCE}`];

/** Jest tries the name with its prefix, and then as it stands. */
const prefixed = (prefix: string, builtin: string[] = []): Options => ({
  builtin,
  naming: (name) => (name.startsWith(prefix) || /[@/]/.test(name) ? [name] : [prefix + name, name]),
});

const REPORTER: Options = { builtin: ['default', 'summary', 'github-actions', 'agent'] };
const ENVIRONMENT: Options = {
  builtin: ['node', 'jest-environment-node'],
  naming: (name) =>
    name === 'jsdom'
      ? ['jest-environment-jsdom']
      : (prefixed('jest-environment-').naming?.(name) ?? []),
};

/** The options that name modules. */
const MODULES: Record<string, Options> = {
  coverageReporters: { isOptional: true, builtin: ['text*', 'json*', 'html*', 'lcov*', 'clover'] },
  dependencyExtractor: {},
  filter: {},
  globalSetup: {},
  globalTeardown: {},
  prettierPath: { isOptional: true },
  reporters: REPORTER,
  resolver: {},
  runner: prefixed('jest-runner-', ['jest-runner']),
  runtime: {},
  setupFiles: {},
  setupFilesAfterEnv: {},
  snapshotResolver: {},
  snapshotSerializers: {},
  testEnvironment: ENVIRONMENT,
  testResultsProcessor: {},
  testRunner: {
    builtin: ['jest-circus*'],
    naming: (name) => [name === 'jasmine2' ? 'jest-jasmine2' : name],
  },
  testSequencer: prefixed('jest-sequencer-', ['@jest/test-sequencer']),
  watchPlugins: prefixed('jest-watch-'),
};

export const jest: Tool = {
  name: 'jest',
  title: 'Jest',
  docs: 'https://jestjs.io/docs/configuration',
  packages: ['jest', 'jest-cli', 'react-scripts'],
  config: [CONFIG],
  manifestKey: 'jest',
  entry: [`**/__mocks__/**/*.${SOURCE}`],
  implies: ['babel-jest'],
  *setup(context) {
    // Create React App runs Jest with a config of its own.
    if (context.lists('react-scripts'))
      yield context.entry(`src/{setupTests,setupProxy}.${SOURCE}`);
  },
  *read(config, context) {
    // package.json may give the path of the config.
    yield context.configs(config.strings());
    if (/jest\.config\.[cm]?ts$/.test(config.file.path))
      yield context.implies(['ts-node', 'esbuild-register']);
    const rootDirs = inRoot(config.get('rootDir').strings(), context);
    // The `rootDir` of a project in place starts from where Jest runs, not from the config.
    const base =
      context.isNested && rootDirs.length > 0 ? context.at(absolute(context.cwd)) : context;
    const root = base.at(rootDirs);
    yield* readTestFiles(config, root);
    for (const [key, options] of Object.entries(MODULES)) {
      yield root.modules(inRoot(config.get(key).names(), root), options);
    }
    yield* readPreset(config.get('preset'), root);
    yield* readTransforms(config.get('transform'), root);
    yield* readResolution(config, root);
    yield* readProjects(config.get('projects'), root);
    yield* readReporterOptions(config.get('reporters'), root);
  },
  commands: {
    jest: {
      flags: {
        '-c --config': 'config',
        '--env --testEnvironment': { as: 'module', ...ENVIRONMENT },
        '--reporters': { as: 'module', ...REPORTER },
        '--preset --setupFiles --setupFilesAfterEnv --globalSetup --globalTeardown --testResultsProcessor':
          'module',
        '--testMatch': 'entry',
      },
    },
  },
};

function inRoot(texts: Text[], root: Context): Text[] {
  return texts.map((each) => ({
    ...each,
    text: each.text.replace(/<rootDir>\/?/, `${absolute(root.dir)}/`),
  }));
}

function* readTestFiles(config: Value, root: Context): Claims {
  const [match, regex] = [config.get('testMatch'), config.get('testRegex')];
  const roots = inRoot(config.get('roots').strings(), root).map((dir) => root.at(dir));
  const sources = [...regex.strings().map(({ text }) => text), ...regex.patterns()];
  for (const place of roots.length > 0 ? roots : [root]) {
    yield place.entry(filesMatching(sources, place));
    if (match.needsDefault && regex.needsDefault) yield place.entry(TESTS);
  }
  // Patterns are matched against absolute paths, so `**/` also covers the folders above the roots.
  yield root.entry(inRoot(match.strings(), root));
}

/** A preset is a package or a folder that holds `jest-preset`, or that file itself. */
function* readPreset(preset: Value, root: Context): Claims {
  for (const name of inRoot(preset.strings(), root)) {
    const isPath = isRelative(name.text) || isAbsolute(name.text);
    const inFolder = isPath ? root.glob(`${name.text}/jest-preset.{js,cjs,mjs,json}`) : [];
    if (isPath) yield root.configs(inFolder.length > 0 ? inFolder.map(absolute) : name);
    else yield root.modules(name);
  }
}

function* readTransforms(transforms: Value, root: Context): Claims {
  for (const [, transform] of transforms.entries()) {
    const [name, options] = [transform.at(0), transform.at(1)];
    yield root.modules(inRoot(name.strings(), root), {
      isOptional: name.string === 'babel-jest' || root.isOptional,
    });
    if (name.string?.includes('babel-jest')) yield root.delegate('babel', options);
    if (name.string?.includes('swc')) yield root.delegate('swc', options);
    const transformers = options.get('astTransformers', '*');
    yield root.modules(
      inRoot([...transformers.strings(), ...transformers.get('path').strings()], root),
    );
    yield root.configs(
      inRoot(
        [...options.get('configFile').strings(), ...options.get('babelConfig').strings()],
        root,
      ),
      { tool: 'babel', isOptional: true },
    );
  }
}

function* readResolution(config: Value, root: Context): Claims {
  for (const [pattern, value] of config.get('moduleNameMapper').entries()) {
    const targets = inRoot(value.strings(), root);
    const isFixed = ({ text }: Text): boolean => !/\$\d/.test(text);
    yield root.modules(targets.filter(isFixed));
    const to = targets
      .map(({ text }) => text.replace('$1', '*'))
      .filter((text) => /^[^*]/.test(text) && !/\$\d/.test(text));
    const froms =
      /^\^|^[\w@~#]/.test(pattern.text) && to.length > 0 ? wildcardsOf(pattern.text) : [];
    for (const text of froms)
      yield root.alias({ ...pattern, text: text.includes('*') ? text : `${text}$` }, to);
  }
  const suffixes = config
    .get('haste', 'platforms')
    .strings()
    .map(({ text }) => `.${text}`);
  if (suffixes.length > 0) yield root.claim({ kind: 'resolution', suffixes });
  const folders = [
    ...config.get('modulePaths').strings(),
    ...config.get('moduleDirectories').strings(),
  ];
  for (const folder of inRoot(folders, root).filter(({ text }) => !text.includes('node_modules'))) {
    yield root.claim({ kind: 'root', dir: root.path(folder.text) }, folder);
  }
}

function* readProjects(projects: Value, root: Context): Claims {
  for (const project of projects.flat()) {
    if (project.string === undefined) yield root.delegate('jest', project);
  }
  const patterns = inRoot(projects.strings(), root).flatMap(({ text }) => [
    text,
    `${text}/${CONFIG}`,
  ]);
  for (const path of root.glob(patterns).filter((file) => /jest|config/.test(basename(file)))) {
    yield root.cd(absolute(dirname(path))).configs(absolute(path));
  }
}

/** jest-junit loads files that add properties to its report. */
function* readReporterOptions(reporters: Value, root: Context): Claims {
  for (const options of reporters.items().map((reporter) => reporter.at(1))) {
    for (const kind of ['testSuiteProperties', 'testCaseProperties']) {
      const dir = root.at(inRoot(options.get(`${kind}Directory`).strings(), root));
      yield dir.entry(options.get(`${kind}File`));
    }
  }
}
