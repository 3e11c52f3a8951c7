import { SOURCE } from '../../patterns.ts';
import { existingFiles } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const relay: Tool = {
  name: 'relay',
  title: 'Relay',
  docs: 'https://relay.dev/docs/getting-started/compiler-config/',
  packages: ['relay-compiler', 'babel-plugin-relay', 'vite-plugin-relay', '@swc/plugin-relay'],
  sharedConfig: ['relay.config.{json,js,cjs,mjs}'],
  manifestKey: 'relay',
  *read(config, context) {
    // A build step turns each `graphql` tag into the import of an artifact.
    const folders = rewrite(
      config.get('artifactDirectory').or(config.get('projects', '*', 'output')),
      (dir) => `${dir}/**/*.${SOURCE}`,
    );
    yield context.production([folders, `**/__generated__/*.${SOURCE}`]);
  },
  commands: {
    'relay-compiler': {
      read: ({ positionals }, context) => [context.configs(existingFiles(positionals, context))],
    },
  },
};
