// The parts of a plugin that are about a project's own files.
import type { ToolDefinition } from './tool.ts';
import type { Awaitable, Context, ProjectContext } from './part.ts';
import type { Json, Schema } from './schema.ts';

export interface Tool<Settings = unknown> extends ToolDefinition {
  /** For what `fields` can't say. `config` is evaluated from its syntax, and never run. */
  read?(
    file: { path: string; config: unknown },
    context: ProjectContext<Settings>,
  ): Awaitable<ToolUses>;
}

/** Paths start from the config's folder, or where `relativeTo` says. */
export interface ToolUses {
  entry?: string[];
  production?: string[];
  ignore?: string[];
  /** Packages, or files that start with a dot. */
  modules?: string[];
  commands?: string[];
}

export interface Compiler<Settings = unknown> {
  /** With the dot. */
  extensions: string[];
  /** To JavaScript or TypeScript. Findings take its lines, so keep each statement on its own. */
  compile(file: { path: string; text: string }, context: Context<Settings>): Awaitable<string>;
}

export interface Analyser<Settings = unknown> {
  /** Extensions without the dot, or the whole name of a file that has none, in lower case. */
  types: string[];
  /** The features that it may emit, each with the schema of its value. */
  features?: Record<string, Schema>;
  /** Null opts out of the file. It gets no path, since its result is kept by content. */
  analyse(
    file: { type: string; text: string },
    context: Context<Settings>,
  ): Awaitable<Analysed | null>;
}

export interface Analysed {
  features?: { name: string; value: Json; line?: number; column?: number }[];
  /** Embedded files. `line` is where the text starts in its parent. */
  children?: { type: string; text: string; line?: number }[];
}

export interface Feature {
  /** `publisher/plugin/feature`. */
  name: string;
  value: Json;
  /** In the file on disk, also for a feature of an embedded child. */
  line: number;
  column: number;
  /** The types of the children that it lies in, from the outside in. */
  within: string[];
}

export interface ProjectFile {
  path: string;
  /** Whether an entry point reaches it. */
  isLive: boolean;
  imports: {
    specifier: string;
    line: number;
    column: number;
    files: string[];
    packages: string[];
  }[];
  exports: { name: string; kind: string; line: number; column: number }[];
  /** From the analysers of every plugin. */
  features: Feature[];
  /** The analysers that took it and didn't opt out. */
  analysedBy: string[];
}

export interface Project {
  /** Those that the rule's `files` match. */
  files: ProjectFile[];
  /** What each workspace's package.json lists. */
  dependencies: {
    name: string;
    range: string;
    field: string;
    path: string;
    line: number;
    column: number;
  }[];
}

export interface Rule<Settings = unknown> {
  title: string;
  /** What it reports, in a sentence. */
  summary: string;
  /** What to do about a finding. */
  help: string;
  /** By default `warn`. The config's `rules` outranks it. */
  level?: 'error' | 'warn' | 'off';
  /** Patterns. By default, the project's source files and all that an analyser took. */
  files?: string[];
  check(
    project: Project,
    context: ProjectContext<Settings>,
  ): Awaitable<Iterable<Sighting>> | AsyncIterable<Sighting>;
}

export interface Sighting {
  path: string;
  /** What it is about. With the rule and the path it is the finding's identity, so use no line. */
  symbol: string;
  message: string;
  line?: number;
  column?: number;
  endLine?: number;
  /** From 0 to 1, by default 1. Below 0.8 it fails no check. */
  confidence?: number;
  /** Why the confidence is below 1. */
  reason?: string;
}

/** As in `--format json`. */
export interface Finding {
  rule: string;
  path: string;
  line: number;
  column: number;
  symbol: string;
  message: string;
  severity: 'error' | 'warn';
  confidence: number;
  fingerprint: string;
  workspace: string;
}

export interface Preprocessor<Settings = unknown> {
  /** Gives the findings to keep. It may change their `message`, `severity` and `confidence`. */
  process(findings: Finding[], context: ProjectContext<Settings>): Awaitable<Finding[]>;
}

export interface Report {
  kind: 'scan' | 'review';
  verdict: 'pass' | 'warn' | 'fail';
  /** What a scan found, or what a change introduces. */
  findings: Finding[];
  /** What a change removes. */
  fixed: Finding[];
  diagnostics: { path: string; message: string }[];
}

export interface Reporter<Settings = unknown> {
  render(report: Report, context: Context<Settings>): Awaitable<string>;
}
