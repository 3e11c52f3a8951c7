import { isRelative } from '../../../project/specifier.ts';
import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const netlify: Tool = {
  name: 'netlify',
  title: 'Netlify',
  docs: 'https://docs.netlify.com/build/configure-builds/file-based-configuration/',
  packages: ['netlify-cli', '@netlify/functions', '@netlify/edge-functions'],
  files: ['netlify.toml'],
  sharedConfig: ['netlify.toml'],
  *read(config, context) {
    if (config.isSet) yield context.implies('netlify-cli');
    const build = config.get('build');
    const base = context.cd(build.get('base'));
    const parts = config.or(config.get('context', '*'));
    yield base.commands(
      [
        build.get('command'),
        build.get('ignore'),
        parts.get('command'),
        config.get('dev', 'command'),
      ],
      { isBareShell: true },
    );
    for (const plugin of parts.get('plugins', 'package').strings()) {
      // Plugins may also be installed from Netlify's own pages.
      yield base.modules(plugin, { isOptional: !isRelative(plugin.text) });
    }
    const functions = config.get('functions');
    const folder =
      functions.get('directory').or(build.get('functions')).string ?? 'netlify/functions';
    yield base.at(folder).production(`{*,*/*}.${SOURCE}`);
    yield base
      .at(build.get('edge_functions').string ?? 'netlify/edge-functions')
      .production(`{*,*/*}.${SOURCE}`);
    const settings = functions.or(functions.get('*'));
    yield base.production(settings.get('included_files'));
    yield base.implies(settings.get('external_node_modules'));
  },
};
