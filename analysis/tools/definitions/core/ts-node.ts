import type { Tool } from '../../tool.ts';
import { nodeCommand } from './node.ts';

const command = nodeCommand({
  flags: {
    '-P --project': { as: 'config', tool: 'typescript' },
    '--compiler --transpiler': 'module',
  },
  valued:
    '-O --compilerOptions --compiler-options -I --ignore -D --ignoreDiagnostics --cwd --dir --watch --ignore-watch',
  read: (args, context) => (args.has('--swc') ? [context.implies(['@swc/core', '@swc/wasm'])] : []),
});

const BINARIES = [
  'ts-node',
  'ts-node-esm',
  'ts-node-script',
  'ts-node-transpile-only',
  'ts-node-dev',
  'tsnd',
];

export const tsNode: Tool = {
  name: 'ts-node',
  title: 'ts-node',
  docs: 'https://typestrong.org/ts-node/docs/options',
  packages: ['ts-node', 'ts-node-dev'],
  commands: Object.fromEntries(BINARIES.map((name) => [name, command])),
};
