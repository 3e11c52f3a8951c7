import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const firebase: Tool = {
  name: 'firebase',
  title: 'Firebase',
  docs: 'https://firebase.google.com/docs/cli#the_firebasejson_file',
  packages: ['firebase-tools', 'firebase'],
  files: ['firebase.json'],
  sharedConfig: ['firebase.json'],
  // Browsers fetch it by this name.
  production: ['{,public/,static/,src/}firebase-messaging-sw.{js,ts}'],
  *read(config, context) {
    if (!config.isSet) return;
    yield context.implies('firebase-tools');
    const hooks = config.get('*', 'predeploy').or(config.get('*', 'postdeploy'));
    yield context.commands(hooks, { isOptional: true });
    for (const functions of config.get('functions').flat()) {
      const source = context.cd(functions.get('source').string ?? 'functions');
      // Each export of the entry is deployed as a function.
      yield source.production([`{,src/}index.${SCRIPT}`, source.load('package.json').get('main')]);
      yield source.implies(['firebase-admin', 'firebase-functions']);
    }
  },
  commands: {
    firebase: {
      subcommands: 'emulators:exec',
      valued: '--only --project -P --import',
      read: ({ subcommand, positionals }, context) =>
        subcommand ? [context.commands(positionals)] : [],
    },
  },
};
