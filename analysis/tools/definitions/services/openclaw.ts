import { SCRIPT } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const openclaw: Tool = {
  name: 'openclaw',
  title: 'OpenClaw',
  docs: 'https://docs.openclaw.ai/plugins/manifest/package-json',
  files: ['openclaw.plugin.json'],
  sharedConfig: ['openclaw.plugin.json'],
  manifestKey: 'openclaw',
  fields: {
    extensions: 'production',
    runtimeExtensions: 'production',
    setupEntry: 'production',
    runtimeSetupEntry: 'production',
    providerCatalogEntry: 'production',
    providerDiscoveryEntry: 'production',
    'channel.*.specifier': 'production',
    'build.staticAssets.source': 'production',
    'assetScripts.*': 'command',
  },
  *read(config, context) {
    yield context.production(
      rewrite(config.get('hooks'), (dir) => `${dir}/{handler,index}.${SCRIPT}`),
    );
  },
};
