import type { Doubt, Location } from '../finding.ts';
import type { RuleId } from '../rule-table.ts';

/** What a rule saw. The config then decides whether it is a finding, and how severe. */
export interface Observation extends Location {
  rule: RuleId;
  symbol: string;
  message: string;
  doubts?: Doubt[];
  related?: Location[];
  metrics?: Record<string, number>;
  /** JSDoc tags on the code, without `@`. */
  tags?: string[];
}
