import type { Value } from '../../../project/config-files/value.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

export const pnpm: Tool = {
  name: 'pnpm',
  title: 'pnpm',
  docs: 'https://pnpm.io/pnpmfile',
  config: ['pnpm-workspace.yaml'],
  manifestKey: 'pnpm',
  files: ['pnpm-lock.yaml', '.pnpmfile.{cjs,mjs}'],
  entry: ['.pnpmfile.{cjs,mjs}'],
  fields: { pnpmfile: 'entry', globalPnpmfile: 'entry' },
  read: readPackageExtensions,
};

/** A peer that the project adds to another package's manifest is one that the project must list. */
export function* readPackageExtensions(config: Value, context: Context): Claims {
  const peers = config.get('packageExtensions', '*', 'peerDependencies').keys();
  yield context.with({ isProduction: true }).implies(peers);
}
