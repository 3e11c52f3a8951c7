import type { Claim } from '../../../project/claims.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Command, Context, Tool } from '../../tool.ts';

const FORMATTERS =
  `html json junit message progress progress-bar pretty rerun snippets summary usage
  usage-json`.split(/\s+/);

const command: Command = {
  flags: { '-c --config': 'config', '--require-module -l --loader --plugin': 'module' },
  valued: '-r --require -i --import -f --format',
  *read(args, context) {
    yield context.entry(filesOrFolders(args.get('-r --require -i --import'), context));
    yield formatters(args.get('-f --format'), context);
  },
};

export const cucumber: Tool = {
  name: 'cucumber',
  title: 'Cucumber',
  docs: 'https://github.com/cucumber/cucumber-js/blob/main/docs/configuration.md',
  packages: ['@cucumber/cucumber'],
  config: [`cucumber.{json,yaml,yml,${SCRIPT}}`],
  relativeTo: 'cwd',
  entry: [`features/**/*.${SCRIPT}`],
  *read(config, context) {
    // An ES module's default export is a profile. Elsewhere each key holds one.
    for (const profile of [config, config.get('*'), config.exported('ci')]) {
      yield context.entry(
        filesOrFolders(profile.get('require').or(profile.get('import')), context),
      );
      yield context.modules([
        profile.get('requireModule'),
        profile.get('loader'),
        profile.get('plugin'),
      ]);
      yield formatters(profile.get('format').names(), context);
      yield context.modules(profile.get('formatOptions', 'snippetSyntax'));
    }
    const lines = config
      .get('*')
      .strings()
      .filter(({ text }) => /(^| )--?\w/.test(text));
    yield context
      .with({ isOptional: true })
      .commands(rewrite(lines, (line) => `cucumber-js ${line}`));
  },
  commands: { 'cucumber-js': command, cucumber: command },
};

/** Each is `name` or `name:target`, perhaps in quotes. */
function formatters(formats: Text[], context: Context): Claim[] {
  const names = rewrite(formats, (format) => format.replaceAll('"', '').split(':', 1));
  return context.modules(names, { builtin: FORMATTERS });
}
