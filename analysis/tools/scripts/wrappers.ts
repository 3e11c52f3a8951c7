// Commands whose job is to run other commands.
import type { Text } from '../../project/config-files/value.ts';
import type { Command } from '../tool.ts';
import { runShellFile } from './files.ts';
import { runPackageScripts } from './package-managers.ts';

const passThrough = (valued = ''): Command => ({ valued, positionals: 'argv' });

/** Runs the words after `--`. */
const afterDashes: Command = { read: ({ rest }, context) => [context.run(rest)] };

const joined = (words: Text[]): Text | undefined =>
  words[0] && { ...words[0], text: words.map(({ text }) => text).join(' ') };

const asScript: Command = { read: ({ words }, context) => [context.commands(joined(words))] };

const shell: Command = {
  valued: '-o',
  *read({ words, positionals: [first] }, context) {
    const isInline = words.some(({ text }) => /^-[a-z]*c$/.test(text));
    yield isInline
      ? context.commands(first, { isBareShell: context.isBareShell })
      : runShellFile(first, context);
  },
};

const concurrently: Command = {
  valued: `-n --names --name-separator -c --prefix-colors -p --prefix -l --prefix-length -m --max-processes -s
    --success -t --timestamp-format --restart-tries --restart-after --default-input-target --hide --kill-signal`,
  flags: { '--teardown': 'command' },
  *read({ positionals }, context) {
    for (const word of positionals) {
      const script = /^(?:npm|yarn|pnpm|bun|node|deno):([^\s(]+)/.exec(word.text)?.[1];
      yield script ? runPackageScripts(script, context) : context.commands(word);
    }
  },
};

const runAll: Command = {
  valued: '--max-parallel --npm-path',
  read: ({ positionals }, context) =>
    positionals.map(({ text }) => runPackageScripts(text.replace(/ .*/, ''), context)),
};

/** Its arguments are scripts or commands, with the addresses to wait for between them. */
const startAndTest: Command = {
  valued: '--expect',
  *read({ positionals }, context) {
    for (const word of positionals.filter(({ text }) => !/^(https?[:-]|[:\d])/.test(text))) {
      yield word.text.includes(' ')
        ? context.commands(word)
        : runPackageScripts(word.text, context);
    }
  },
};

export const WRAPPERS: Record<string, Command> = {
  sh: shell,
  bash: shell,
  zsh: shell,
  dash: shell,
  source: shell,
  '.': shell,
  eval: asScript,
  exec: passThrough(),
  env: passThrough('-u'),
  sudo: passThrough('-u -g'),
  nice: passThrough('-n'),
  nohup: passThrough(),
  time: passThrough(),
  xargs: passThrough('-I -n -P -L -d -s'),
  'xvfb-run': passThrough('-s --server-args -n -e'),
  corepack: {
    read: ({ words }, context) =>
      /^(npm|pnpm|yarn)$/.test(words[0]?.text ?? '') ? [context.run(words)] : [],
  },
  timeout: {
    read: ({ words }, context) => [
      context.run(words.slice(words.findIndex(({ text }) => /^\d/.test(text)) + 1)),
    ],
  },
  find: {
    read({ words }, context) {
      const at = words.findIndex(({ text }) => /^-exec(dir)?$/.test(text));
      return at === -1 ? [] : [context.run(words.slice(at + 1))];
    },
  },
  doppler: afterDashes,
  op: afterDashes,
  infisical: afterDashes,
  'cross-env': passThrough(),
  'cross-env-shell': asScript,
  'env-cmd': passThrough('-f --file -e --environments -r --rc-file'),
  retry: afterDashes,
  onchange: afterDashes,
  chokidar: { flags: { '-c --command': 'command' } },
  'tsc-watch': {
    flags: {
      '--onSuccess --onFirstSuccess --onFailure --onEmit --onCompilationComplete': 'command',
    },
  },
  lerna: {
    subcommands: 'exec',
    read: ({ subcommand, rest }, context) =>
      subcommand ? [context.with({ isOptional: true }).run(rest)] : [],
  },
  concurrently,
  conc: concurrently,
  'npm-run-all': runAll,
  'npm-run-all2': runAll,
  'run-p': runAll,
  'run-s': runAll,
  'start-server-and-test': startAndTest,
  'start-test': startAndTest,
  'server-test': startAndTest,
};
