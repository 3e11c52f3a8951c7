import type { Tool } from '../../tool.ts';

export const services: Tool[] = [];
