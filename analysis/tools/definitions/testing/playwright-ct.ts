import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const playwrightCt: Tool = {
  name: 'playwright-ct',
  title: 'Playwright for components',
  docs: 'https://playwright.dev/docs/test-components',
  packages: ['@playwright/experimental-ct-*'],
  config: [`playwright-ct.config.${SCRIPT}`],
  *read(config, context) {
    const templates = config.get('use', 'ctTemplateDir').string ?? 'playwright';
    yield context.at(templates).entry(`index.{html,${SOURCE}}`);
    yield context.delegate('playwright', config);
    yield context.aliases(config.get('use', 'ctViteConfig', 'resolve', 'alias'));
  },
};
