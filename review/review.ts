import { byLocation, type Finding } from '../analysis/finding.ts';
import { withActions } from '../analysis/fix/actions.ts';
import { Repository } from '../analysis/tree/repository.ts';
import { blobUrlOf } from '../templates/markdown.ts';
import type { ReviewReport } from '../templates/report.ts';
import { BASELINE_PATH, isJudgedBy, matchBaseline } from './baseline.ts';
import { causesOf } from './causes.ts';
import { type Change, loadChange } from './change.ts';
import { planComments } from './comments.ts';
import { Comparison } from './compare.ts';
import { isCycle, isCycleGone, newCycles } from './cycles.ts';
import { withExtras } from './extras.ts';
import { countsTotal, judge } from './gate.ts';
import { newlyHidden } from './hidden.ts';
import { hotPathsOf } from './hot-paths.ts';
import { compareByJudges, hasJudge } from './judges.ts';
import type { ReviewOptions } from './options.ts';
import { ranked } from './priority.ts';
import { isShown, Run } from './run.ts';

type Outcome = Pick<ReviewReport, 'introduced' | 'fixed'>;

/** What a change introduces. The result is a value: publishing it is another step. */
export async function review(options: ReviewOptions): Promise<ReviewReport> {
  const run = new Run(options);
  const repository = new Repository(options.dir, options.subdirectory);
  const head = options.head && repository.resolve(options.head);
  const base = options.isMergeBase
    ? repository.resolve(options.base)
    : repository.mergeBase(options.base, options.head ?? 'HEAD');
  const change = await loadChange(run, repository, base, head);
  run.cache.save();
  const { gate, maxComments } = change.head.options.config.policy;

  const isInScope = run.scopeOf(change.head);
  const before = change.base.findings.filter(isShown(change.base)).filter(isInScope);
  const all = change.head.findings.filter(isShown(change.head)).filter(isInScope);
  const known = change.baseline?.filter(isInScope).filter(isJudgedBy(change.head));
  const match = known && matchBaseline(known, all, change.head.tree);
  const unexcused = all.filter((finding) => !match?.matched.has(finding));
  const judged = compareByJudges(change, before, all, match?.matched);
  const { introduced, fixed } = compare(change, before, unexcused, judged);
  const baselineTotal = known?.length ?? (countsTotal(gate, options) ? before.length : undefined);

  options.onProgress?.({ stage: 'Placing comments' });
  const causes = { ...causesOf(introduced, change), ...judged.causes };
  const hidden = newlyHidden(change, run).filter(({ finding }) => isInScope(finding));
  const isHidden = new Set(hidden.map(({ finding }) => finding.fingerprint));
  const ranking = ranked(change.head, introduced, { ...options, commit: head });
  const blobUrl = options.blobUrl && head && blobUrlOf(options.blobUrl, head, repository.prefix);
  return {
    kind: 'review',
    ...judge({ gate, fresh: introduced, all, baselineTotal }, options),
    directory: repository.prefix,
    base,
    head,
    gate: gate.mode,
    introduced: ranking.findings,
    fixed: fixed.filter(({ fingerprint }) => !isHidden.has(fingerprint)),
    inherited: all.length - introduced.length,
    causes,
    comments: planComments(introduced, causes, change, {
      maxComments: options.maxComments ?? maxComments,
      blobUrl,
    }),
    hidden,
    hotPaths: hotPathsOf(change)?.filter(isInScope),
    changedFiles: change.diff.files,
    baseline: match && {
      path: BASELINE_PATH,
      matched: match.matched.size,
      stale: match.stale.length,
    },
    diagnostics: [...change.diagnostics, ...change.head.diagnostics, ...ranking.diagnostics],
    ...withExtras(change.head, all, options),
  };
}

function compare(change: Change, before: Finding[], after: Finding[], judged: Outcome): Outcome {
  const comparison = new Comparison(change);
  const isNamed = (finding: Finding): boolean => !isCycle(finding) && !hasJudge(finding);
  const introduced = [
    ...after.filter((finding) => isNamed(finding) && !comparison.isInherited(finding)),
    ...newCycles(after, change),
    ...judged.introduced,
  ];
  const fixed = [
    ...before.filter((finding) => isNamed(finding) && comparison.isFixed(finding)),
    ...before.filter((finding) => isCycle(finding) && isCycleGone(finding, change)),
    ...judged.fixed,
  ];
  return {
    introduced: withActions(change.head, introduced.sort(byLocation)),
    fixed: fixed.sort(byLocation),
  };
}
