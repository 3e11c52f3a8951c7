import { packageNameOf } from '../../../project/specifier.ts';
import { SCRIPT } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Command, Field, Tool } from '../../tool.ts';

const REPORTER: Field = { as: 'module', builtin: ['default'] };
const command: Command = { flags: { '-c --config': 'config', '--reporter': REPORTER } };

export const cspell: Tool = {
  name: 'cspell',
  title: 'CSpell',
  docs: 'https://cspell.org/docs/Configuration',
  packages: ['cspell', 'cspell-cli'],
  config: [
    `{,.config/}{,.}cspell.config.{json,jsonc,yaml,yml,toml,${SCRIPT}}`,
    '{,.config/,.vscode/}{,.}c{s,S}pell.{json,jsonc,yaml,yml}',
  ],
  manifestKey: 'cspell',
  fields: { import: 'config', reporters: REPORTER },
  read: (config, context) => [
    context.implies(
      rewrite(config.get('dictionaryDefinitions', 'path'), (path) =>
        packageNameOf(path.replace(/.*node_modules\//, '')),
      ),
    ),
  ],
  commands: { cspell: command, 'cspell-cli': command },
};
