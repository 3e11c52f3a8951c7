import type { Feature, Finding, Report } from './code.ts';
import type { Dependency, TicketFields } from './packages.ts';
import type { PluginLog, PluginSource } from './plugin.ts';
import type { Json } from './schema.ts';

export interface KitOptions {
  settings?: Record<string, unknown>;
  /** By the id of a query or a source: its answer, or a function from its input to that. */
  mocks?: Record<string, Json | ((input: never) => unknown)>;
  /** Other plugins to load, where a mock won't do. */
  with?: (PluginSource | URL)[];
}

/** Contents by path. An object is written as JSON. */
export type ProjectFiles = Record<string, string | object>;

export type SamplePackage = Pick<Dependency, 'name'> & Partial<Omit<Dependency, 'data'>>;

/** Each `name` is that of a part of the plugin. */
export interface Kit {
  logs: PluginLog[];
  /** What the mocks were asked, in order. */
  asked: { id: string; input: unknown }[];
  /** All findings of a project, those of the built-in rules too. It may hold a deadwood.json. */
  scan(files: ProjectFiles): Promise<Finding[]>;
  /** What analysers find in a file and its children. Null where none took it. */
  analyse(
    path: string,
    text: string,
  ): Promise<{
    features: Feature[];
    children: { type: string; text: string; line: number }[];
  } | null>;
  compile(name: string, path: string, text: string): Promise<string>;
  render(name: string, report: Partial<Report>): Promise<string>;
  query(name: string, input: unknown): Promise<unknown>;
  fetch(name: string, one: SamplePackage): Promise<unknown>;
  /** `passed` is by the analysis's default policy. */
  measure(
    name: string,
    one: SamplePackage,
  ): Promise<{ value: unknown; message: string; passed: boolean } | { unknown: string } | null>;
  column(name: string, one: SamplePackage): Promise<string | number | boolean | null>;
  grouping(name: string, one: SamplePackage): Promise<string | null>;
  ticket(name: string, one: SamplePackage): Promise<TicketFields | null>;
}
