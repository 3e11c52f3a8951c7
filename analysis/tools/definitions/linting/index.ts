import type { Tool } from '../../tool.ts';

export const linting: Tool[] = [];
