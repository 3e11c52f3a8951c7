// One file, so that the engine is loaded once for all the parts.
import { describe } from 'vitest';

describe('tools in the config', () => import('./declared.ts'));
describe('parts for code', () => import('./code.ts'));
describe('queries', () => import('./queries.ts'));
describe('in a review', () => import('./review.ts'));
describe('parts for packages', () => import('./packages.ts'));
describe('processes', () => import('./processes.ts'));
describe('the shells', () => import('./shells.ts'));
