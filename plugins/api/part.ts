import type { Infer, Schema } from './schema.ts';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

export interface Context<Settings = unknown> {
  /** Checked, and with their defaults. */
  settings: Settings;
  /** Asks `publisher/plugin/query`. Questions of one tick travel together, and none is asked twice. */
  query<Output = unknown>(id: string, input: unknown): Promise<Output>;
  log(level: LogLevel, message: string): void;
}

/** For the parts that look at a whole tree. Read it through this: it may not be on the disk. */
export interface ProjectContext<Settings = unknown> extends Context<Settings> {
  /** Null where there is no such file. */
  read(path: string): Promise<string | null>;
  /** The paths that match a pattern. */
  glob(pattern: string): Promise<string[]>;
}

export type Awaitable<T> = T | Promise<T>;

export interface Query<
  Settings = unknown,
  Input extends Schema = Schema,
  Output extends Schema = Schema,
> {
  input: Input;
  output: Output;
  run?(input: Infer<Input>, context: Context<Settings>): Awaitable<Infer<Output>>;
  /** In place of `run`, where many answers are cheaper at once. One output for each input. */
  runAll?(inputs: Infer<Input>[], context: Context<Settings>): Awaitable<Infer<Output>[]>;
}
