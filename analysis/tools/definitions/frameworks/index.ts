import type { Tool } from '../../tool.ts';

export const frameworks: Tool[] = [];
