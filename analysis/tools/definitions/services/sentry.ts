import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const sentry: Tool = {
  name: 'sentry',
  title: 'Sentry',
  docs: 'https://docs.sentry.io/platforms/javascript/guides/nextjs/manual-setup/',
  packages: ['@sentry/*'],
  production: [`{,src/}sentry.{client,server,edge}.config.${SOURCE}`],
};
