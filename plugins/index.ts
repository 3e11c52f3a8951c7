// `deadwood/plugin`: all that the author of a plugin imports.
import type { Query } from './api/part.ts';
import type { Identity, Parts, Plugin, SettingsOf } from './api/plugin.ts';
import type { Schema } from './api/schema.ts';

export type * from './api/code.ts';
export type * from './api/packages.ts';
export type * from './api/part.ts';
export type * from './api/plugin.ts';
export type * from './api/schema.ts';
export type * from './api/tool.ts';

/** Gives each part the type of the plugin's settings. Export the result as the default. */
export function definePlugin<const Schemas extends Record<string, Schema> = Record<never, Schema>>(
  plugin: Identity<Schemas> & Parts<NoInfer<SettingsOf<Schemas>>>,
): Plugin {
  return plugin as Plugin;
}

/** Gives `run` the types of the query's schemas. */
export function defineQuery<Settings, const Input extends Schema, const Output extends Schema>(
  query: Query<Settings, Input, Output>,
): Query<Settings> {
  return query as Query<Settings>;
}
