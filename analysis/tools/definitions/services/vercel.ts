import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

const COMMANDS = ['buildCommand', 'devCommand', 'installCommand', 'ignoreCommand'];

export const vercel: Tool = {
  name: 'vercel',
  title: 'Vercel',
  docs: 'https://vercel.com/docs/project-configuration',
  packages: ['vercel', '@vercel/config', '@vercel/node'],
  files: ['vercel.json'],
  sharedConfig: [`vercel.{json,${SCRIPT}}`],
  production: [`api/**/*.${SOURCE}`, '!api/**/_*', '!api/**/_*/**', `middleware.${SCRIPT}`],
  *read(file, context) {
    const config = file.or(file.exported('config'));
    if (config.isSet) yield context.implies('vercel');
    yield context.commands(
      COMMANDS.map((key) => config.get(key)),
      { isBareShell: true },
    );
    const built = config
      .get('builds')
      .flat()
      .filter((build) => !build.get('use').string?.includes('static'));
    yield context.production([
      config.get('functions').keys(),
      built.map((build) => build.get('src')),
    ]);
    yield context.implies(config.get('builds', 'use'));
  },
};
