import type { Tool } from '../../tool.ts';

export const preCommit: Tool = {
  name: 'pre-commit',
  title: 'pre-commit',
  docs: 'https://github.com/observing/pre-commit#configuration',
  packages: ['pre-commit', '@fastify/pre-commit'],
  // The packages install their hook themselves, and it runs package.json scripts.
  implies: ['pre-commit', '@fastify/pre-commit'],
  // The Python tool of the same name runs the commands of local hooks.
  sharedConfig: ['.pre-commit-config.{yaml,yml}'],
  files: ['.pre-commit-config.{yaml,yml}'],
  fields: { 'repos.hooks.entry': { as: 'command', isOptional: true } },
};
