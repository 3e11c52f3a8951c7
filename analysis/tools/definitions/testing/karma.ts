import type { Text } from '../../../project/config-files/value.ts';
import { packageNameOf } from '../../../project/specifier.ts';
import { SCRIPT } from '../../patterns.ts';
import { existingFiles } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const karma: Tool = {
  name: 'karma',
  title: 'Karma',
  docs: 'https://karma-runner.github.io/latest/config/configuration-file.html',
  packages: ['karma'],
  config: [`{,.config/}karma.conf.${SCRIPT}`],
  *read(file, context) {
    // A config is a function that hands its settings to `config.set`.
    const config = file.or(...file.callsNamed('set').map((call) => call.argument()));
    if (!config.isSet) return;
    const base = context.at(config.get('basePath'));
    const files = config.get('files');
    const excluded = rewrite(config.get('exclude'), (pattern) => `!${pattern}`);
    const patterns = [...files.strings(), ...files.get('pattern').strings()];
    const isInstalled = ({ text }: Text): boolean => text.includes('node_modules/');
    yield base.entry([patterns.filter((pattern) => !isInstalled(pattern)), excluded]);
    yield base.implies(
      rewrite(patterns, (path) => packageNameOf(path.split('node_modules/')[1] ?? '')),
    );

    const plugins = config.get('plugins');
    const isFamily = ({ text }: Text): boolean => text.includes('*');
    yield context.modules(plugins.strings().filter((name) => !isFamily(name)));
    yield context.implies(plugins.needsDefault ? 'karma-*' : plugins.strings().filter(isFamily));
    // An adapter loads the framework of its name from the project.
    yield context.implies(
      rewrite(config.get('frameworks'), (name) => (name === 'jasmine' ? 'jasmine-core' : name)),
    );
    if (config.get('webpack', 'module').isSet)
      yield context.delegate('webpack', config.get('webpack'));
  },
  commands: {
    karma: {
      subcommands: 'start run init stop',
      read: ({ positionals }, context) => [context.configs(existingFiles(positionals, context))],
    },
  },
};
