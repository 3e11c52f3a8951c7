export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

type TypeName = 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'array' | 'object';

/** A JSON Schema, draft 7. Every language can write one, and Deadwood does the checking. */
export interface Schema {
  type?: TypeName | readonly TypeName[];
  enum?: readonly Json[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: readonly string[];
  default?: unknown;
  description?: string;
  [keyword: string]: unknown;
}

/** The values that a schema allows, as far as its types, enums, items and properties tell. */
export type Infer<S> = S extends { enum: readonly (infer Choice)[] }
  ? Choice
  : S extends { type: infer Name }
    ? Named<Name extends readonly (infer One)[] ? One : Name, S>
    : unknown;

type Named<Name, S> = Name extends keyof Primitives
  ? Primitives[Name]
  : Name extends 'array'
    ? (S extends { items: infer Item } ? Infer<Item> : unknown)[]
    : S extends { properties: infer Properties }
      ? Fields<Properties, S extends { required: readonly (infer Key)[] } ? Key : never>
      : Record<string, unknown>;

interface Primitives {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type Fields<Properties, Required> = {
  -readonly [Key in keyof Properties & Required]: Infer<Properties[Key]>;
} & { -readonly [Key in Exclude<keyof Properties, Required>]?: Infer<Properties[Key]> };
