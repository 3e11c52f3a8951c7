import type { Tool } from '../../tool.ts';

export const workflow: Tool[] = [];
