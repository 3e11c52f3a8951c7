// Copies and complex functions come in degrees, so a review asks whether they got worse.
import { ensure } from '../analysis/collections.ts';
import { type Finding, fingerprintOf } from '../analysis/finding.ts';
import type { RuleId } from '../analysis/rule-table.ts';
import type { Cause } from '../templates/report.ts';
import type { Change } from './change.ts';
import { ComplexityJudge } from './complexity.ts';
import { CopyJudge } from './copies.ts';
import type { Judge } from './retold.ts';

interface Compared {
  introduced: Finding[];
  fixed: Finding[];
  causes: Record<string, Cause>;
}

export function isMeasure({ rule }: Finding): boolean {
  return rule === 'duplicate-code' || rule === 'complex-function';
}

/** The baseline, which has `excused` some of `after`, doesn't excuse an old finding's growth. */
export function compareMeasures(
  change: Change,
  before: readonly Finding[],
  after: readonly Finding[],
  excused: ReadonlySet<Finding> = new Set(),
): Compared {
  const judges = new Map<RuleId, Judge>();
  const judgeOf = ({ rule }: Finding): Judge =>
    ensure(judges, rule, () =>
      rule === 'duplicate-code' ? new CopyJudge(change) : new ComplexityJudge(change),
    );
  const old = new Set(
    before.map(({ rule, path, symbol }) =>
      fingerprintOf(rule, change.diff.headPathOf(path), symbol),
    ),
  );
  const retold = after
    .filter(
      (finding) => isMeasure(finding) && (!excused.has(finding) || old.has(finding.fingerprint)),
    )
    .flatMap((finding) => judgeOf(finding).retell(finding) ?? []);
  return {
    introduced: retold.map(({ finding }) => finding),
    fixed: before.filter((finding) => isMeasure(finding) && judgeOf(finding).isFixed(finding)),
    causes: Object.fromEntries(
      retold.flatMap(({ finding, cause }) => (cause ? [[finding.fingerprint, cause]] : [])),
    ),
  };
}
