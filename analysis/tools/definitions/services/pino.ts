import { absolute } from '../../../project/config-files/data.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { dirname } from '../../../tree/paths.ts';
import { sourcesWith, textOfFile } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const pino: Tool = {
  name: 'pino',
  title: 'Pino',
  docs: 'https://getpino.io/#/docs/transports',
  packages: ['pino', 'pino-http', 'nestjs-pino', 'hono-pino', 'fastify'],
  *setup(context) {
    // A transport is named by a string, and loaded in a worker.
    for (const { file } of sourcesWith([/\btarget['"]?\s*:/, /pino|transport/], context)) {
      const here = context
        .at(absolute(dirname(file.path)))
        .with({ isProduction: true, isOptional: true });
      const lines = textOfFile(file.path, context).text.split('\n');
      const isTarget = ({ line }: Text): boolean => /\btarget['"]?\s*:/.test(lines[line - 1] ?? '');
      yield here.modules(
        (file.literals?.() ?? []).filter((each) => each.path === file.path && isTarget(each)),
      );
    }
  },
};
