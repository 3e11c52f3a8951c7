import { readConfig } from '../analysis/analyse.ts';
import { byLocation, type Diagnostic, type Finding } from '../analysis/finding.ts';
import type { Config } from '../analysis/project/config/config.ts';
import { ConfigError, defaultConfig } from '../analysis/project/config/load.ts';
import { UserError } from '../analysis/errors.ts';
import { folderTree } from '../analysis/tree/folder.ts';
import { Repository } from '../analysis/tree/repository.ts';
import type { Tree } from '../analysis/tree/tree.ts';
import type { ReviewReport } from '../templates/report.ts';
import {
  BASELINE_PATH,
  type BaselineEntry,
  isJudgedBy,
  matchBaseline,
  parseBaseline,
} from './baseline.ts';
import { CauseFinder } from './causes.ts';
import { planComments } from './comments.ts';
import { type Change, Comparison } from './compare.ts';
import { isCycle, isCycleGone, newCycles } from './cycles.ts';
import { Diff } from './diff.ts';
import { extrasOf } from './extras.ts';
import { countsTotal, judge } from './gate.ts';
import { newlyHidden } from './hidden.ts';
import type { ReviewOptions } from './options.ts';
import { isShown, Run } from './run.ts';

/** What a change introduces. The result is a value: publishing it is another step. */
export async function review(options: ReviewOptions): Promise<ReviewReport> {
  const run = new Run(options);
  const repository = new Repository(options.dir, options.subdirectory);
  const head = options.head && repository.resolve(options.head);
  const base = options.isMergeBase
    ? repository.resolve(options.base)
    : repository.mergeBase(options.base, options.head ?? 'HEAD');
  const trees = {
    base: repository.tree(base),
    head: head ? repository.tree(head) : folderTree(run.root),
  };

  const diagnostics: Diagnostic[] = [];
  const proposed = run.configOf(trees.head);
  const established = configAtBase(run, trees, proposed, diagnostics);
  const { policy } = established;
  const change: Change = {
    base: run.analyse(trees.base, established, 'Reading the base'),
    head: run.analyse(trees.head, { ...proposed, policy }, 'Reading the change'),
    diff: new Diff(repository, base, head),
  };
  run.cache.save();

  const baselines = readBaselines(trees, diagnostics);
  const entries = baselines.before?.map((entry) => ({
    ...entry,
    path: change.diff.headPathOf(entry.path),
  }));
  const hidden = newlyHidden(
    change,
    { policy: proposed.policy, baseline: { before: entries ?? [], after: baselines.after ?? [] } },
    run,
  );
  const isInScope = run.scopeOf(change.head);
  const before = change.base.findings.filter(isShown(change.base)).filter(isInScope);
  const all = change.head.findings.filter(isShown(change.head)).filter(isInScope);
  const known = entries?.filter(isInScope).filter(isJudgedBy(change.head));
  const match = known && matchBaseline(known, all, trees.head);
  const { introduced, fixed } = compare(
    change,
    before,
    all.filter((finding) => !match?.matched.has(finding)),
  );

  options.onProgress?.({ stage: 'Placing comments' });
  const finder = new CauseFinder(change);
  const placed = introduced.flatMap((finding) => {
    const cause = finder.causeOf(finding);
    return cause ? [{ finding, cause }] : [];
  });
  const baselineTotal =
    known?.length ?? (countsTotal(policy.gate, options) ? before.length : undefined);
  const isHidden = new Set(hidden.map(({ finding }) => finding.fingerprint));
  return {
    kind: 'review',
    ...judge({ gate: policy.gate, fresh: introduced, all, baselineTotal }, options),
    directory: repository.prefix,
    base,
    head,
    gate: policy.gate.mode,
    introduced,
    fixed: fixed.filter(({ fingerprint }) => !isHidden.has(fingerprint)),
    inherited: all.length - introduced.length,
    findings: all,
    causes: Object.fromEntries(placed.map(({ finding, cause }) => [finding.fingerprint, cause])),
    comments: planComments(placed, change, {
      maxComments: options.maxComments ?? policy.maxComments,
      blobUrl:
        options.blobUrl &&
        head &&
        [options.blobUrl, head, repository.prefix].filter(Boolean).join('/'),
    }),
    hidden: hidden.filter(({ finding }) => isInScope(finding)),
    changedFiles: change.diff.files,
    baseline: match && {
      path: BASELINE_PATH,
      matched: match.matched.size,
      stale: match.stale.length,
    },
    diagnostics: [...diagnostics, ...change.head.diagnostics],
    ...extrasOf(trees.head, all, options),
  };
}

function compare(
  change: Change,
  before: Finding[],
  after: Finding[],
): { introduced: Finding[]; fixed: Finding[] } {
  const comparison = new Comparison(change);
  const cycles = newCycles(after, change);
  return {
    introduced: after
      .flatMap((finding) =>
        isCycle(finding)
          ? (cycles.get(finding) ?? [])
          : comparison.isInherited(finding)
            ? []
            : finding,
      )
      .sort(byLocation),
    fixed: before.filter((finding) =>
      isCycle(finding) ? isCycleGone(finding, change) : comparison.isFixed(finding),
    ),
  };
}

/** A broken config at the base must not block the change that mends it, nor hand it the gate. */
function configAtBase(
  run: Run,
  trees: Record<'base' | 'head', Tree>,
  proposed: Config,
  diagnostics: Diagnostic[],
): Config {
  const { config } = run.options;
  const isAddedByChange =
    config !== undefined &&
    trees.head.has(run.projectPath(config)) &&
    !trees.base.has(run.projectPath(config));
  try {
    if (!isAddedByChange) return run.configOf(trees.base);
    return { ...proposed, policy: run.policyOf(readConfig(trees.base).policy) };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const message = `The default rules apply, because the config at the base is broken: ${error.message}`;
    diagnostics.push({ path: proposed.path ?? 'package.json', message });
    return { ...proposed, policy: run.policyOf(defaultConfig().policy) };
  }
}

/** A broken baseline stops the review, unless this is the change that mends it. */
function readBaselines(
  trees: Record<'base' | 'head', Tree>,
  diagnostics: Diagnostic[],
): Partial<Record<'before' | 'after', BaselineEntry[]>> {
  const read = (tree: Tree): BaselineEntry[] | undefined => {
    const text = tree.text(BASELINE_PATH);
    return text === undefined ? undefined : parseBaseline(text, BASELINE_PATH);
  };
  const after = read(trees.head);
  try {
    return { before: read(trees.base), after };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    diagnostics.push({
      path: BASELINE_PATH,
      message: `It excuses nothing, because at the base: ${error.message}`,
    });
    return { after };
  }
}
