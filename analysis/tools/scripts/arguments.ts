import type { Text } from '../../project/config-files/value.ts';
import type { Arguments, Command } from '../tool.ts';

const split = (names = ''): string[] => names.trim().split(/\s+/);

export function parseArguments(words: Text[], command: Command): Arguments {
  const valued = new Set(
    [...Object.keys(command.flags ?? {}), command.valued].flatMap((names) => split(names)),
  );
  // What follows a script or a command is its own.
  const stopsEarly =
    command.stopsAtPositional || command.positionals === 'script' || command.positionals === 'argv';
  const flags: [name: string, value: Text | undefined][] = [];
  const queue = [...words];
  const args: Arguments = {
    subcommand: undefined,
    positionals: [],
    rest: [],
    words,
    has: (names) => flags.some(([name]) => split(names).includes(name)),
    get: (names) =>
      flags.flatMap(([name, value]) => (value && split(names).includes(name) ? [value] : [])),
  };

  for (let word = queue.shift(); word; word = queue.shift()) {
    const isFirst = args.subcommand === undefined && args.positionals.length === 0;
    if (word.text === '--') args.rest = queue.splice(0);
    else if (/^-./.test(word.text)) flags.push(readFlag(word, queue, valued));
    else if (isFirst && split(command.subcommands).includes(word.text)) args.subcommand = word.text;
    else args.positionals.push(word, ...(stopsEarly ? queue.splice(0) : []));
  }
  if (stopsEarly && args.positionals.length === 0) args.positionals = args.rest;
  return args;
}

function readFlag(word: Text, queue: Text[], valued: Set<string>): [string, Text | undefined] {
  const equals = word.text.indexOf('=');
  if (equals !== -1)
    return [word.text.slice(0, equals), { ...word, text: word.text.slice(equals + 1) }];
  const hasValue = valued.has(word.text) && !queue[0]?.text.startsWith('-');
  return [word.text, hasValue ? queue.shift() : undefined];
}
