import type { Text, Value } from '../../../project/config-files/value.ts';
import { rcFiles } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const oclif: Tool = {
  name: 'oclif',
  title: 'oclif',
  docs: 'https://oclif.io/docs/configuring_your_cli',
  packages: ['oclif', '@oclif/core'],
  config: rcFiles('oclif'),
  manifestKey: 'oclif',
  *read(config, context) {
    if (!config.isSet) return;
    yield context.entry('bin/{dev,run}.js');
    const plugins = config.get('plugins').strings();
    yield context.modules(
      plugins.filter(({ text }) => !text.includes('*')),
      { isProduction: true },
    );
    yield context.implies([plugins, config.get('devPlugins')]);
    const targets = (value: Value): Text[] => rewrite(value.or(value.get('target')), withSource);
    const commands = config.get('commands');
    yield context.production(filesOrFolders(targets(commands), context));
    yield context.production([targets(config.get('hooks', '*')), targets(config.get('helpClass'))]);
  },
};

/** Its paths are those of the build, and in development it maps them back. */
function withSource(path: string): string[] {
  return [
    path,
    path.replace(/^(\.\/)?(dist|lib|build|out)\/(src\/)?/, 'src/').replace(/\.js$/, ''),
  ];
}
