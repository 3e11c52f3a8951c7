type List = string | string[];
type Role = 'entry' | 'production' | 'ignore' | 'module' | 'config' | 'command' | 'alias';

/** What a value in a config, or the value of a flag, names. */
export type Field =
  | Role
  | {
      as: Role;
      default?: List;
      isProduction?: boolean;
      isOptional?: boolean;
      exports?: List;
      prefix?: string;
      builtin?: List;
      tool?: string;
      isBareShell?: boolean;
    };

export interface Command {
  /** Several spellings of a flag share a key: `'--config -c'`. */
  flags?: Record<string, Field>;
  valued?: string;
  subcommands?: string;
  positionals?: Field | 'script' | 'argv';
  stopsAtPositional?: boolean;
}

/** As under `tools` in a config, less the name. docs/plugins.md explains each key. */
export interface ToolDefinition {
  title?: string;
  docs?: string;
  packages?: List;
  files?: List;
  isAlwaysOn?: boolean;
  isRootOnly?: boolean;
  config?: List;
  sharedConfig?: List;
  manifestKey?: List;
  relativeTo?: 'config' | 'cwd';
  entry?: List;
  production?: List;
  exports?: List;
  ignore?: List;
  aliases?: Record<string, string>;
  virtual?: List;
  extensions?: List;
  implies?: List;
  fields?: Record<string, Field>;
  commands?: Record<string, Command>;
}
