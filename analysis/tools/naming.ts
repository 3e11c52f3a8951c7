import { isAbsolute, relativeTo } from '../project/config-files/data.ts';
import { probe } from '../project/config-files/evaluator/locate.ts';
import { isRelative, packageNameOf } from '../project/specifier.ts';
import type { Context, Options } from './tool.ts';

/** The specifier that a config means by the name of a plugin, a preset or a file. */
export function specifierOf(name: string, context: Context, { naming, prefix }: Options): string {
  const installed = /(?:^|\/)node_modules\/(?!.*node_modules\/)([^.].*)/.exec(name)?.[1];
  if (installed) return installed;
  if (isRelative(name) || isAbsolute(name)) return relativeTo(context.dir, name);

  if (name.startsWith('#')) return name;

  const candidates = naming?.(name) ?? (prefix ? withPrefix(name, prefix) : [name]);
  const listed = candidates.find((candidate) => context.lists(packageNameOf(candidate) ?? ''));
  if (listed) return listed;
  // Many tools take `test/setup.ts` for a file. A bare word is a package, whatever files there are.
  const mayBeFile = /[./]/.test(name) && probe(context.project.tree, context.path(name));
  return mayBeFile ? `./${name}` : (candidates[0] ?? name);
}

/** The convention of ESLint and Babel, then the name as it stands. */
export function withPrefix(name: string, prefix: string): string[] {
  const [, scope = '', rest = ''] = /^(@[^/]+)?\/?(.*)$/.exec(name) ?? [];
  const stem = prefix.replace(/-$/, '');
  const [base = ''] = rest.split('/', 1);
  if (base.includes(scope ? stem : `${stem}-`)) return [name];
  if (prefix.endsWith('/') && name.startsWith(prefix)) return [name];
  if (prefix.endsWith('/')) return scope ? [name] : [prefix + name, name];
  const prefixed = rest ? `${stem}-${rest}` : stem;
  return [scope ? `${scope}/${prefixed}` : prefixed, name];
}

/** `^@/(.*)$` becomes `@/*`. A pattern that no wildcard can stand for gives nothing. */
export function wildcardsOf(source: string): string[] {
  const [, before, choices, after] =
    /^(.*?)\((?:\?:)?([\w@~#|/-]+)\)(?![?*+])(.*)$/.exec(source) ?? [];
  if (choices?.includes('|') && !before?.includes('(')) {
    return choices.split('|').flatMap((choice) => wildcardsOf(`${before}${choice}${after}`));
  }
  const body = source.replace(/^\^|(?<!\\)\$$/g, '').replace(/\(\.[*+]\??\)|\.[*+]/, '\0');
  if (/(?<!\\)[()[\]{}|?*+]|\\[a-z]/i.test(body)) return [];
  return [body.replace(/\\(.)/g, '$1').replace('\0', '*')];
}
