import type { Analyser, Compiler, Preprocessor, Reporter, Rule, Tool } from './code.ts';
import type { Analysis, Column, Grouping, Source, Ticket } from './packages.ts';
import type { LogLevel, Query } from './part.ts';
import type { Infer, Schema } from './schema.ts';

/** Each part has a name in lower case, and is known to others as `publisher/plugin/name`. */
export interface Parts<Settings = unknown> {
  tools?: Record<string, Tool<Settings>>;
  compilers?: Record<string, Compiler<Settings>>;
  analysers?: Record<string, Analyser<Settings>>;
  rules?: Record<string, Rule<Settings>>;
  preprocessors?: Record<string, Preprocessor<Settings>>;
  reporters?: Record<string, Reporter<Settings>>;
  queries?: Record<string, Query<Settings>>;
  sources?: Record<string, Source<Settings>>;
  analyses?: Record<string, Analysis<Settings>>;
  columns?: Record<string, Column<Settings>>;
  groupings?: Record<string, Grouping<Settings>>;
  tickets?: Record<string, Ticket<Settings>>;
}

export interface Identity<Schemas = Record<string, Schema>> {
  /** `publisher/plugin`, in lower case. */
  name: `${string}/${string}`;
  /** A semantic version. */
  version: string;
  /** The range of Deadwood's versions that it works with. */
  deadwood?: string;
  /** The plugins that it needs, each with a range of versions. */
  requires?: Record<string, string>;
  /** The schema of each setting. One without a `default` must be given. */
  settings?: Schemas;
}

export type SettingsOf<Schemas> = { -readonly [Name in keyof Schemas]: Infer<Schemas[Name]> };

export type Plugin = Identity & Parts;

/** How an operator names a plugin. Paths start from the file that lists it. */
export interface PluginEntry {
  /** A JavaScript or TypeScript file, or through the library a plugin itself. */
  module?: string | Plugin;
  /** In place of `module`: a program that speaks the protocol, and its arguments. */
  command?: string[];
  /** Further files that the command runs, for its checksum. */
  files?: string[];
  /** The range that the plugin's version must lie in. */
  version?: string;
  /** What its files must hash to. `deadwood plugin check` prints it. */
  sha256?: string;
  /** How long one call may take. By default 30. */
  timeoutSeconds?: number;
  /** The names of the variables that it may see, besides a few such as PATH. */
  env?: string[];
  /** They outrank the project's `pluginSettings`. */
  settings?: Record<string, unknown>;
}

/** A path is a module, a JSON file of entries, or a folder with a `deadwood-plugin.json`. */
export type PluginSource = string | PluginEntry | Plugin;

export interface PluginLog {
  plugin: string;
  level: LogLevel;
  message: string;
}
