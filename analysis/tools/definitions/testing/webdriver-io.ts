import { SCRIPT } from '../../patterns.ts';
import { existingFiles } from '../../searching.ts';
import type { Options, Tool } from '../../tool.ts';

const named = (kind: string): Options => ({
  naming: (name) =>
    /^[@.]/.test(name) ? [name] : [`@wdio/${name}-${kind}`, `wdio-${name}-${kind}`],
});

export const webdriverIo: Tool = {
  name: 'webdriver-io',
  title: 'WebdriverIO',
  docs: 'https://webdriver.io/docs/configurationfile',
  packages: ['@wdio/cli'],
  config: [`wdio{,.*}.conf.${SCRIPT}`],
  *read(file, context) {
    const config = file.exported('config').or(file.get('config'));
    if (!config.isSet) return;
    if (file.file.path.endsWith('ts')) yield context.implies(['tsx', 'ts-node']);
    yield context.entry([
      config.get('specs'),
      config.get('suites', '*'),
      config.get('capabilities', 'specs'),
    ]);
    yield context.modules(config.get('framework'), named('framework'));
    yield context.modules(config.get('runner').at(0), named('runner'));
    if (config.get('runner').needsDefault) yield context.implies('@wdio/local-runner');
    yield context.modules(config.get('reporters'), named('reporter'));
    yield context.modules(config.get('services'), named('service'));
    yield context.modules([
      config.get('mochaOpts', 'require'),
      config.get('jasmineOpts', 'requires'),
      config.get('cucumberOpts', 'requireModule'),
    ]);
    yield context.entry([
      config.get('cucumberOpts', 'require'),
      config.get('cucumberOpts', 'import'),
      config.get('jasmineOpts', 'helpers'),
    ]);
  },
  commands: {
    wdio: {
      subcommands: 'run',
      flags: { '--spec': 'entry' },
      read: ({ positionals }, context) => [context.configs(existingFiles(positionals, context))],
    },
  },
};
