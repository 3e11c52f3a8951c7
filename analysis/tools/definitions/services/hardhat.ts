import { packageNameOf } from '../../../project/specifier.ts';
import { SCRIPT } from '../../patterns.ts';
import { filesAmong } from '../../scripts/files.ts';
import { filesOrFolders, textOfFile } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const hardhat: Tool = {
  name: 'hardhat',
  title: 'Hardhat',
  docs: 'https://hardhat.org/docs/reference/configuration',
  packages: ['hardhat'],
  config: [`hardhat.config.${SCRIPT}`],
  entry: [`{ignition/modules,deploy,scripts}/**/*.${SCRIPT}`],
  *read(config, context) {
    if (!config.isSet) return;
    if (config.file.path.endsWith('ts')) yield context.implies('ts-node');
    const tests = config.get('paths', 'tests');
    yield context.entry([filesOrFolders(tests.or(tests.get('*')), context), `test/**/*.${SCRIPT}`]);
    // Contracts import from packages too.
    for (const path of context.glob('**/*.sol')) {
      const imports = textOfFile(path, context).text.matchAll(/^import\b[^"';]*["']([^"']+)/gm);
      yield context.implies([...imports].map(([, specifier = '']) => packageNameOf(specifier)));
    }
  },
  commands: {
    hardhat: {
      flags: { '--config': 'config' },
      valued: '--network',
      read: ({ positionals }, context) => [filesAmong(positionals, context)],
    },
  },
};
