// What `deadwood health` finds, as plain data.
import type { FunctionRun } from '../analysis/coverage/runs.ts';
import type { Diagnostic } from '../analysis/finding.ts';
import type { FunctionFact } from '../analysis/languages/facts.ts';

export interface HealthReport {
  score: Score;
  limits: { maxCyclomatic: number; maxCognitive: number };
  /** How far back churn was counted. */
  days: number;
  /** The highest first. */
  hotspots: Hotspot[];
  /** The most complex first. */
  functions: MeasuredFunction[];
  diagnostics: Diagnostic[];
}

export interface Score {
  /** From 0 to 100. */
  value: number;
  grade: string;
  parts: ScorePart[];
}

export interface ScorePart {
  name: 'dead code' | 'complexity' | 'copies' | 'structure' | 'dependencies';
  count: number;
  total: number;
  penalty: number;
}

export interface Hotspot {
  path: string;
  commits: number;
  /** The cognitive complexity of its functions, summed. */
  complexity: number;
  /** From 0 to 100. */
  score: number;
}

export type MeasuredFunction = FunctionFact & Partial<FunctionRun> & { path: string };

export function toneOf({ grade }: Score): 'pass' | 'warn' | 'fail' {
  if (grade === 'A' || grade === 'B') return 'pass';
  return grade === 'C' ? 'warn' : 'fail';
}
