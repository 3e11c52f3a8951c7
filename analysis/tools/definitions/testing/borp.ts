import type { Claim } from '../../../project/claims.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Context, Tool } from '../../tool.ts';

const REPORTERS = ['spec', 'tap', 'dot', 'junit', 'lcov', 'gh', 'md'];

export const borp: Tool = {
  name: 'borp',
  title: 'borp',
  docs: 'https://github.com/mcollina/borp#usage',
  packages: ['borp'],
  config: ['.borp.{yaml,yml}'],
  *read(config, context) {
    yield context.entry(config.get('files'), { default: `**/*.test.${SCRIPT}` });
    yield reporters(config.get('reporters'), context);
  },
  commands: {
    borp: {
      flags: { '-p --pattern -P --post-compile': 'entry' },
      valued:
        '-r --reporter -c --concurrency -t --timeout -X --coverage-exclude -i --ignore --lines --functions --statements --branches',
      positionals: 'entry',
      read: (args, context) => [reporters(args.get('-r --reporter'), context)],
    },
  },
};

/** A colon parts a reporter from its destination. */
function reporters(names: Value | Text[], context: Context): Claim[] {
  return context.modules(
    rewrite(names, (name) => name.split(':', 1)),
    { builtin: REPORTERS },
  );
}
