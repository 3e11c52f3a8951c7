import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const jasmine: Tool = {
  name: 'jasmine',
  title: 'Jasmine',
  docs: 'https://jasmine.github.io/setup/nodejs.html',
  packages: ['jasmine', 'jasmine-browser-runner'],
  config: ['spec/support/jasmine{,-browser}.{json,js,mjs}', 'jasmine.json'],
  relativeTo: 'cwd',
  fields: { requires: 'module' },
  *read(config, context) {
    const dir = config.get('spec_dir').or(config.get('specDir'));
    const specs = config.get('spec_files').or(config.get('specFiles'));
    yield context.at(dir).entry([specs, config.get('helpers')]);
    if (specs.needsDefault) yield context.entry(`spec/**/*[sS]pec.${SOURCE}`);
    yield context.at(config.get('srcDir')).entry(config.get('srcFiles'));
  },
  commands: {
    jasmine: {
      flags: { '--config': 'config', '--require --reporter': 'module', '--helper': 'entry' },
      positionals: 'entry',
    },
    'jasmine-browser-runner': { flags: { '--config': 'config' } },
  },
};
