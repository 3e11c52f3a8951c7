import type { Tool } from '../../tool.ts';
import { babel } from './babel.ts';
import { bun } from './bun.ts';
import { dotenv } from './dotenv.ts';
import { eslint } from './eslint.ts';
import { execa } from './execa.ts';
import { githubAction } from './github-action.ts';
import { githubActions } from './github-actions.ts';
import { glob } from './glob.ts';
import { jest } from './jest.ts';
import { nanoSpawn } from './nano-spawn.ts';
import { next } from './next.ts';
import { node } from './node.ts';
import { nodemon } from './nodemon.ts';
import { playwright } from './playwright.ts';
import { pnpm } from './pnpm.ts';
import { storybook } from './storybook.ts';
import { tsNode } from './ts-node.ts';
import { tsx } from './tsx.ts';
import { typescript } from './typescript.ts';
import { vite } from './vite.ts';
import { vitest } from './vitest.ts';
import { webpack } from './webpack.ts';
import { yarn } from './yarn.ts';
import { zx } from './zx.ts';

export const core: Tool[] = [
  babel,
  bun,
  dotenv,
  eslint,
  execa,
  githubAction,
  githubActions,
  glob,
  jest,
  nanoSpawn,
  next,
  node,
  nodemon,
  playwright,
  pnpm,
  storybook,
  tsNode,
  tsx,
  typescript,
  vite,
  vitest,
  webpack,
  yarn,
  zx,
];
