import type * as Oxc from 'oxc-parser';
import type { Node } from '../../languages/javascript/ast.ts';
import { type Cut, cutOf } from '../cut.ts';
import { isMarkedAsType, standsInType } from './references.ts';
import type { Removal } from './removal.ts';

/** A statement that lists names, loads a module, or both. */
export type Linking = Oxc.ImportDeclaration | Oxc.ExportNamedDeclaration | Oxc.ExportAllDeclaration;

/** The cuts in an import or an export list. Undefined where the whole statement goes. */
export function rewriteLinking(statement: Linking, removal: Removal): Cut[] | undefined {
  const { script, nodes } = removal;
  const specifiers: Node[] = 'specifiers' in statement ? statement.specifiers : [];
  const kept = specifiers.filter((specifier) => !nodes.has(specifier));
  const bare = bareImportFor(statement, removal);
  const span = script.spanOf(statement);
  if (kept.length === 0) return bare === undefined ? undefined : [cutOf(span, bare)];
  const cuts = removeSpecifiers(specifiers, removal);
  if (bare === undefined) return cuts;
  const above = { start: span.start, end: span.start };
  return [cutOf(above, bare + script.layout.newLineAt(span.start)), ...cuts];
}

function removeSpecifiers(specifiers: Node[], { script: { layout }, nodes }: Removal): Cut[] {
  const isGone = (specifier: Node): boolean => nodes.has(specifier);
  const [first, second] = specifiers;
  if (first?.type !== 'ImportDefaultSpecifier' || !second)
    return layout.removeItems(specifiers, isGone);
  const rest = specifiers.slice(1);
  const last = rest.at(-1) ?? second;
  if (rest.every(isGone)) {
    const afterComma = layout.codeAfter(layout.skip(/,?/y, layout.codeAfter(last.end)));
    const end = last.type === 'ImportSpecifier' ? afterComma + '}'.length : last.end;
    return [cutOf({ start: first.end, end })];
  }
  const end = layout.skip(/\s*/y, layout.codeAfter(first.end) + ','.length);
  const head = isGone(first) ? [cutOf({ start: first.start, end })] : [];
  return [...head, ...layout.removeItems(rest, isGone)];
}

/** `import 'x'`, where the statement would stop loading a module that has an effect. */
function bareImportFor(statement: Linking, removal: Removal): string | undefined {
  const { script, effects } = removal;
  const { source } = statement;
  if (!source || !loads(statement, removal, 'before') || loads(statement, removal, 'after'))
    return undefined;
  if (!effects.ofLoading(source, script)) return undefined;
  return `import ${script.layout.slice({ start: source.start, end: script.spanOf(statement).end })}`;
}

export function isLinking(node: Node): node is Linking {
  if (node.type === 'ExportNamedDeclaration') return !node.declaration;
  return node.type === 'ImportDeclaration' || node.type === 'ExportAllDeclaration';
}

/** Whether the compiled statement loads its module, before the removal or after it. */
function loads(statement: Linking, removal: Removal, when: 'before' | 'after'): boolean {
  const { script, effects, nodes } = removal;
  const stays = (node: Node): boolean => when === 'before' || !nodes.has(node);
  if (isMarkedAsType(statement) || !stays(statement)) return false;
  const specifiers: Node[] = 'specifiers' in statement ? statement.specifiers : [];
  if (specifiers.length === 0) return true;
  const isErasable = script.isTypeScript && effects.loading.erasesImports(script.path);
  return specifiers.filter(stays).some((specifier) => {
    if (!isErasable) return true;
    if (isMarkedAsType(specifier)) return false;
    if (specifier.type === 'ExportSpecifier' || !('local' in specifier)) return true;
    const { name } = specifier.local;
    const references = when === 'before' ? script.referencesTo(name) : removal.referencesTo(name);
    return references.some((node) => !standsInType(node));
  });
}
