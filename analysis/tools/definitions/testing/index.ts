import type { Tool } from '../../tool.ts';

export const testing: Tool[] = [];
