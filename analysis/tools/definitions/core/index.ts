import type { Tool } from '../../tool.ts';
import { babel } from './babel.ts';
import { nodemon } from './nodemon.ts';
import { playwright } from './playwright.ts';

export const core: Tool[] = [babel, nodemon, playwright];
