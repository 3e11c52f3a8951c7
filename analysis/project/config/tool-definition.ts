// A tool as data. It may come from a stranger's pull request, so every part of it has a bound.
import * as v from 'valibot';
import { flag, key, mustBe, object, oneOf, text } from './shapes.ts';

const MAX_TOOLS = 50;
const MAX_ITEMS = 50;
const MAX_LENGTH = 200;
const MAX_WILDCARDS = 4;
const MAX_ALTERNATIVES = 64;
const MAX_PATTERNS = 2_000;

const word = v.pipe(
  text,
  v.nonEmpty('must not be empty.'),
  v.maxLength(MAX_LENGTH, `may hold ${MAX_LENGTH} characters at most.`),
  v.check((line) => !/[\n\r]/.test(line), 'must be one line.'),
);

const pattern = v.pipe(
  word,
  v.check(
    (glob) => !/[()\\]|[\]}]\+|\{[^}]*\.\./.test(glob),
    'may use *, ?, [ab] and {a,b}, and no other signs of a pattern.',
  ),
  v.check(
    (glob) => (glob.match(/\*+/g)?.length ?? 0) <= MAX_WILDCARDS,
    `may hold ${MAX_WILDCARDS} wildcards at most.`,
  ),
  v.check(
    (glob) => alternativesOf(glob) <= MAX_ALTERNATIVES,
    `may stand for ${MAX_ALTERNATIVES} alternatives at most. Use a wildcard.`,
  ),
);

function listOf(item: v.GenericSchema<string>): v.GenericSchema<string | string[], string[]> {
  const items = v.pipe(
    v.array(item),
    v.maxLength(MAX_ITEMS, `may hold ${MAX_ITEMS} items at most.`),
  );
  return v.pipe(
    v.union([item, items], mustBe('a string or a list of strings')),
    v.transform((value) => [value].flat()),
  );
}

function mapOf<Input, Output>(
  value: v.GenericSchema<Input, Output>,
): v.GenericSchema<Record<string, Input>, Record<string, Output>> {
  return v.pipe(
    v.record(word, value, mustBe('an object')),
    v.maxEntries(MAX_ITEMS, `may hold ${MAX_ITEMS} keys at most.`),
  );
}

const words = listOf(word);
const patterns = listOf(pattern);
const ROLES = ['entry', 'production', 'ignore', 'module', 'config', 'command', 'alias'] as const;
const detailedField = object({
  as: oneOf(ROLES),
  default: key(patterns, 'What applies where the value is unset.'),
  isProduction: key(flag, 'It holds for the shipped product.'),
  isOptional: key(flag, "What it names is not reported where it doesn't exist."),
  exports: key(
    v.union([v.literal('public'), words], mustBe('a list of names')),
    'For entries: the exports that the tool reads.',
  ),
  prefix: key(word, 'For modules: with "eslint-plugin", "a" may be "eslint-plugin-a".'),
  builtin: key(patterns, 'For modules: names that the tool itself supplies.'),
  tool: key(word, 'For configs: the tool that reads them, if it is another.'),
  isBareShell: key(flag, 'For commands: node_modules/.bin is not on the path.'),
});
const aRole = mustBe(`one of ${ROLES.join(', ')}, or an object with "as"`);
const field = v.union([v.picklist(ROLES), detailedField], aRole);

const command = object({
  flags: key(mapOf(field), 'The flags that name something, such as "--config -c".'),
  valued: key(word, 'Other flags that take a value, with spaces between.'),
  subcommands: key(word, "First words that aren't positionals, with spaces between."),
  positionals: key(
    v.union([v.picklist([...ROLES, 'script', 'argv']), detailedField], aRole),
    'What the other words name.',
  ),
  stopsAtPositional: key(flag, 'All words from the first positional on are positionals.'),
});

const extension = v.pipe(word, v.regex(/^\.[\w-]+$/, mustBe('an extension with its dot')));

export const TOOL_DEFINITION = object({
  name: v.pipe(word, v.regex(/^[a-z][a-z0-9-]*$/, mustBe('in lower case, such as "my-tool"'))),
  title: key(word, 'Its name in reports.'),
  docs: key(word, 'The address of its manual.'),
  packages: key(patterns, 'It is on where one of these is listed.'),
  files: key(patterns, 'It is on where one of these is.'),
  isAlwaysOn: key(flag, 'It is on everywhere.'),
  isRootOnly: key(flag, 'It looks only at the root.'),
  config: key(patterns, 'Its config files. It is on where one is.'),
  sharedConfig: key(patterns, "Config files that don't show that it is in use."),
  manifestKey: key(words, 'Where package.json may hold its config, with dots between keys.'),
  relativeTo: key(oneOf(['config', 'cwd']), "What its config's paths start from."),
  entry: key(patterns, 'Files that it runs in development.'),
  production: key(patterns, 'Files that it runs in the shipped product.'),
  exports: key(words, 'The exports that it reads from those files. By default, any.'),
  ignore: key(patterns, 'Files that it writes, or serves as they are.'),
  aliases: key(mapOf(word), 'Import prefixes, each with its folder.'),
  virtual: key(patterns, 'Specifiers that it supplies.'),
  extensions: key(listOf(extension), 'Further extensions of source files.'),
  implies: key(patterns, 'Packages that it loads without being told.'),
  fields: key(mapOf(field), 'What the values at these paths of its config name.'),
  commands: key(mapOf(command), 'Its binaries, each with the meaning of its arguments.'),
});

export type ToolDefinition = v.InferOutput<typeof TOOL_DEFINITION>;

export const TOOL_DEFINITIONS = v.pipe(
  v.array(TOOL_DEFINITION, mustBe('a list')),
  v.maxLength(MAX_TOOLS, `may hold ${MAX_TOOLS} tools at most.`),
  v.check(
    (tools) => countPatterns(tools) <= MAX_PATTERNS,
    `may hold ${MAX_PATTERNS} names and patterns at most, each alternative counted.`,
  ),
);

/** An upper bound, which is exact for a pattern with one pair of braces. */
function alternativesOf(glob: string): number {
  const [, ...groups] = glob.split('{');
  const nested = /\{[^}]*\{/.test(glob);
  return nested
    ? 2 ** (glob.split(',').length - 1)
    : groups.reduce((product, group) => product * group.split(',').length, 1);
}

function countPatterns(value: unknown): number {
  if (typeof value === 'string') return alternativesOf(value);
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, item) => sum + countPatterns(item), 0);
}
