import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

/** A subagent has its own slots, but no channels, schedules or instrumentation. */
const AGENTS = ['agent', 'agent/**/subagents/*'];

export const eve: Tool = {
  name: 'eve',
  title: 'eve',
  docs: 'https://github.com/vercel/eve/blob/main/docs/reference/project-layout.md',
  packages: ['eve'],
  entry: [`evals/**/*.{eval,config}.${SCRIPT}`],
  production: [
    ...AGENTS.flatMap((dir) => [
      `${dir}/{agent,instructions,sandbox,sandbox/sandbox,subagents/*}.${SCRIPT}`,
      `${dir}/{connections,hooks,instructions,skills,tools}/**/*.${SCRIPT}`,
    ]),
    `agent/instrumentation.${SCRIPT}`,
    `agent/{channels,schedules}/**/*.${SCRIPT}`,
  ],
  ignore: AGENTS.map((dir) => `${dir}/sandbox/workspace/**`),
  commands: { eve: {} },
};
