// The two values that every template renders and every forge publishes. Both are plain data.
import type { Diagnostic, Finding, HiddenFinding, Verdict } from '../analysis/finding.ts';
import type { GateMode } from '../analysis/project/config/config.ts';
import type { AnalysisResult } from '../analysis/supply/risk-report.ts';
import type { Score } from './health-report.ts';

interface Report {
  verdict: Verdict;
  /** The project's folder within its repository. Paths in a report are relative to it. */
  directory: string;
  diagnostics: Diagnostic[];
  /** Present where a count was held against a baseline. */
  regression?: Regression;
  baseline?: BaselineState;
  /** SARIF's `primaryLocationLineHash` of each of `findings`, by fingerprint, where asked for. */
  lineHashes: Record<string, string>;
  /** The CODEOWNERS of each path that has a finding, where asked for. */
  owners?: Record<string, string[]>;
  /** Of the whole project, where asked for. */
  health?: Score;
}

export interface ScanReport extends Report {
  kind: 'scan';
  /** Without those that a baseline excuses. */
  findings: Finding[];
  fileCount: number;
}

export interface ReviewReport extends Report {
  kind: 'review';
  /** The merge base. */
  base: string;
  /** Absent for the working folder. */
  head?: string;
  gate: GateMode;
  introduced: Finding[];
  fixed: Finding[];
  inherited: number;
  /** Everything at the head, inherited or not. */
  findings: Finding[];
  /** The changed line behind each introduced finding that has one, by fingerprint. */
  causes: Record<string, Cause>;
  /** An introduced finding that no comment covers belongs in the summary. */
  comments: Comment[];
  /** What the change's own config, suppressions or baseline edits keep from later reports. */
  hidden: HiddenFinding[];
  /** The files that the change touches. */
  changedFiles: ChangedFile[];
  /** The direct dependencies that it adds or upgrades, where packages are checked. */
  packages?: PackageRow[];
  /** Present where there is coverage. */
  hotPaths?: HotPath[];
}

/** A function that runs very often, and that the change touches. */
export interface HotPath {
  path: string;
  line: number;
  symbol: string;
  calls: number;
}

export interface PackageRow {
  /** What .deadwood/reviewed.txt lists to accept it. */
  id: string;
  name: string;
  /** The locked version, or else the range. */
  version: string;
  /** Absent where the package is new to the project. */
  previous?: string;
  path: string;
  line: number;
  /** `unknown`: nothing calls for investigation, but not all could be checked. */
  status: 'pass' | 'unknown' | 'investigate' | 'reviewed';
  score: number;
  analyses: AnalysisResult[];
}

export interface ChangedFile {
  /** At the head; for a deleted file, at the base. */
  path: string;
  /** Where a renamed file was. */
  previousPath?: string;
  status: 'added' | 'removed' | 'modified' | 'renamed';
}

export type Side = 'LEFT' | 'RIGHT';

/** Lines of a diff. LEFT counts lines of the base, RIGHT those of the head. */
export interface Anchor {
  path: string;
  side: Side;
  line: number;
  /** Below `line`, where the anchor is a range. */
  startLine?: number;
}

export interface Cause extends Anchor {
  kind: 'added' | 'last-use-removed' | 'target-removed';
}

export interface Comment extends Anchor {
  /** Markdown, without a marker: the publisher adds its own. */
  body: string;
  /** The findings that it is about. */
  fingerprints: string[];
  /** The lines that its suggestion block puts in place of the anchored ones. */
  suggestion?: string[];
  /** The base's number for `line`, where that line is context on the RIGHT side. */
  baseLine?: number;
}

export interface Regression {
  status: 'pass' | 'exceeded';
  baselineTotal: number;
  currentTotal: number;
  delta: number;
  /** As configured: a count, or a percentage such as `2%`. */
  tolerance: number | string;
  /** The tolerance as a count. */
  allowed: number;
  exceeded: boolean;
}

export interface BaselineState {
  path: string;
  /** Findings that it excuses. */
  matched: number;
  /** Entries that no longer match anything, which `baseline prune` would drop. */
  stale: number;
}

/** The findings that a report is about: what a scan found, or what a change introduced. */
export function subjectOf(report: ScanReport | ReviewReport): Finding[] {
  return report.kind === 'scan' ? report.findings : report.introduced;
}

/** A report's path as a forge knows it. */
export function repositoryPath({ directory }: Report, path: string): string {
  return directory && path ? `${directory}/${path}` : directory || path;
}
