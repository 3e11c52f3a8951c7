import type { AliasTarget, Claim } from '../project/claims.ts';
import type { Text, Value } from '../project/config-files/value.ts';
import { packageNameOf } from '../project/specifier.ts';
import { specifierOf, wildcardsOf } from './naming.ts';
import type { Context } from './tool.ts';

const below = (path: string): string => path.replace(/\/?$/, '/*');

export function claimAlias(from: Text, targets: string[], context: Context): Claim[] {
  // webpack ends an exact alias with `$`.
  const name = from.text.replace(/(?<=.)\$$/, '');
  const isWhole = name !== from.text || name.includes('*');
  // Where the target isn't known, an import through the alias is at least not missing.
  if (targets.length === 0) return context.virtual(isWhole ? name : [name, below(name)]);

  const alias = (pattern: string, to: string[]): Claim[] =>
    context.claim(
      { kind: 'alias', from: pattern, to: to.map((each) => targetOf(each, context)) },
      from,
    );
  const folders = isWhole ? [] : targets.filter((target) => !context.has(target));
  return [
    ...alias(name, targets),
    ...(folders.length > 0 ? alias(below(name), folders.map(below)) : []),
  ];
}

/** A bundler's `{ from: to }`, or one `{ find, replacement }`. */
export function claimAliases(item: Value, context: Context): Claim[] {
  const find = item.get('find');
  const names = [...find.strings(), ...find.patterns().flatMap(wildcardsOf)];
  const pairs: [Text | string, Value][] = find.isSet
    ? names.map((name) => [name, item.get('replacement')])
    : item.entries();
  return pairs.flatMap(([from, value]) => {
    const targets = value.strings().map((to) => ({ ...to, text: to.text.replace('$1', '*') }));
    const isPackage = packageNameOf(typeof from === 'string' ? from : from.text) !== undefined;
    return [...context.alias(from, targets), ...(isPackage ? claimStandIns(targets, context) : [])];
  });
}

/** What takes a package's place is also loaded for the imports of other packages, which aren't seen. */
function claimStandIns(targets: Text[], context: Context): Claim[] {
  const standIns = targets.filter(
    ({ text }) => context.has(text) || 'specifier' in targetOf(text, context),
  );
  return context.modules(
    standIns.filter(({ text }) => !text.includes('*')),
    { isOptional: true },
  );
}

function targetOf(target: string, context: Context): AliasTarget {
  const specifier = specifierOf(target, context, {});
  const name = packageNameOf(specifier);
  const isFolder = context.project.tree.hasDirectory(context.path(target.replace(/\/?\*.*/, '')));
  return name !== undefined && (!isFolder || context.lists(name))
    ? { specifier }
    : { path: context.path(target) };
}
