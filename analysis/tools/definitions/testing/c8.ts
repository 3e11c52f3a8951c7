import type { Command, Tool } from '../../tool.ts';

/** nyc and c8 take much the same arguments, then the command to measure. */
export function coverageCommand(flags: Command['flags']): Command {
  return {
    flags,
    subcommands: 'report check-coverage merge instrument',
    valued: `-r --reporter -o --reports-dir --report-dir -x --exclude -n --include -e --extension --src --lines
      --functions --branches --statements --temp-directory -t --temp-dir --cwd --cache-dir --resolve`,
    stopsAtPositional: true,
    *read(args, context) {
      yield context.implies(args.get('-r --reporter'));
      if (args.has('--experimental-monocart')) yield context.implies('monocart-coverage-reports');
      // A flag that may go without a value leaves `true` or `false` ahead of the command.
      const start = args.positionals.findIndex(({ text }) => !/^(true|false|\d+|-.*)$/.test(text));
      if (!args.subcommand && start !== -1) yield context.run(args.positionals.slice(start));
    },
  };
}

export const c8: Tool = {
  name: 'c8',
  title: 'c8',
  docs: 'https://github.com/bcoe/c8#cli-options--configuration',
  packages: ['c8'],
  config: ['.c8rc{,.json}'],
  manifestKey: 'c8',
  fields: { extends: 'config' },
  *read(config, context) {
    yield context.implies(config.get('reporter'));
    if (config.get('experimental-monocart').isTrue)
      yield context.implies('monocart-coverage-reports');
  },
  commands: { c8: coverageCommand({ '-c --config': 'config' }) },
};
