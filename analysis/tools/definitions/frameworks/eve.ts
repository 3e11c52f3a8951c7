import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

/** A subagent has its own slots, but no channels, schedules or instrumentation. */
const ANY_AGENT = 'agent/{,**/subagents/*/}';

export const eve: Tool = {
  name: 'eve',
  title: 'eve',
  docs: 'https://github.com/vercel/eve/blob/main/docs/reference/project-layout.md',
  packages: ['eve'],
  entry: [`evals/**/*.{eval,config}.${SCRIPT}`],
  production: [
    `${ANY_AGENT}{agent,instructions,sandbox,sandbox/sandbox,subagents/*}.${SCRIPT}`,
    `${ANY_AGENT}{connections,hooks,instructions,skills,tools}/**/*.${SCRIPT}`,
    `agent/{instrumentation,{channels,schedules}/**/*}.${SCRIPT}`,
  ],
  ignore: [`${ANY_AGENT}sandbox/workspace/**`],
  commands: { eve: {} },
};
