import type { Tool } from '../../tool.ts';

export const building: Tool[] = [];
