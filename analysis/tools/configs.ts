// How one config, of one tool, becomes claims.
import type { Claim } from '../project/claims.ts';
import { absolute } from '../project/config-files/data.ts';
import { isScript } from '../project/config-files/evaluator/modules.ts';
import { probe } from '../project/config-files/evaluator/locate.ts';
import type { Value } from '../project/config-files/value.ts';
import { packageNameOf } from '../project/specifier.ts';
import { escapeGlob } from '../tree/glob.ts';
import { dirname } from '../tree/paths.ts';
import type { Context, Tool } from './tool.ts';

export function readFields(tool: Tool, config: Value, context: Context): Claim[] {
  const fields = Object.entries(tool.fields ?? {}).map(([path, field]) =>
    context.field(config.get(...path.split('.')), field),
  );
  return [...fields, ...(tool.read?.(config, context) ?? [])].flat();
}

/** What holds of any config file: it is in use, and so is the tool that reads it. */
export function claimFile(path: string, context: Context): Claim[] {
  const patterns = [escapeGlob(path)];
  return isScript(path)
    ? context.claim({ kind: 'entry', patterns }, undefined, { isProduction: false })
    : [];
}

/** Reads a config. What it can't know counts as used. */
export function readGuarded(
  config: Value,
  context: Context,
  read: (config: Value) => Claim[],
): Claim[] {
  let isLost = false;
  const claims = read(config.watched(() => (isLost = true)));
  const { path, error, isCutShort } = config.file;
  const problem = error ?? (isCutShort?.() ? 'it is too large to evaluate' : undefined);
  if (problem === undefined)
    return isLost ? [...claims, ...claimLiterals(config, context)] : claims;

  const { diagnostics } = context.project;
  const message = `This config could not be read (${problem}), so findings that it may affect have less confidence.`;
  if (!diagnostics.some((known) => known.path === path)) diagnostics.push({ path, message });
  return [
    ...claims,
    ...claimLiterals(config, context),
    ...context.claim({ kind: 'doubt', about: 'files' }),
    ...context.claim({ kind: 'doubt', about: 'packages' }),
  ];
}

/** Whatever a lost value names, it is most likely spelled out somewhere in the file. */
function claimLiterals(config: Value, context: Context): Claim[] {
  return (config.file.literals?.() ?? []).flatMap((literal) => {
    const name = packageNameOf(literal.text);
    if (name && context.lists(name)) return context.implies({ ...literal, text: name });
    if (!/\w[./]\w|^\.\/\w/.test(literal.text)) return [];
    const places = [context, context.at(absolute(dirname(literal.path)))];
    const files = places.map((place) => probe(context.project.tree, place.path(literal.text)));
    const patterns = files.filter((file) => file !== undefined).map(escapeGlob);
    return patterns.length > 0
      ? context.claim({ kind: 'entry', patterns }, literal, { isOptional: true })
      : [];
  });
}
