// From what is to go, to the cuts that take it out.
import { enclosing, type Node } from '../../languages/javascript/ast.ts';
import { partsOf } from '../../languages/javascript/top-level.ts';
import { type Cut, cutOf, type Span, tidied } from '../cut.ts';
import { isLinking, rewriteLinking } from './imports.ts';
import { keepEnumValues } from './members.ts';
import type { Removal } from './removal.ts';
import { dropExport, keepAssigned, reduceTo, rewriteVariables } from './variables.ts';

const MAKES_A_MODULE = /^(Import|Export)\w*Declaration$/;

export function cutsOf(removal: Removal): Cut[] {
  const { script, nodes, reduced, unexported } = removal;
  // An import that stays may stop loading its module, once its names only stand in types.
  const imports = removal.survivors().flatMap((name) => script.imported.get(name) ?? []);
  const listed = imports.filter(({ type }) => type !== 'TSImportEqualsDeclaration');
  const touched = new Set([...nodes, ...reduced.keys(), ...unexported, ...listed].map(holderOf));
  const cuts = [
    ...removal.cuts,
    ...removal.survivors().flatMap((name) => keepAssigned(name, removal)),
  ];
  const removed = new Set<Node>();
  // What lies in something that goes needs no cut of its own.
  const outermost = [...touched].filter(
    (node) => ![...enclosing(node)].some((around) => nodes.has(around)),
  );
  for (const holder of outermost) {
    const inside = rewrite(holder, removal);
    if (inside) cuts.push(...inside);
    else removed.add(holder);
  }
  cuts.push(...script.layout.removeStatements([...removed].map((node) => extentOf(node, removal))));
  return tidied([...cuts, ...keepModuleStatus(removed, cuts, removal)]);
}

/** The statement, class member or list whose rewriting takes care of `node`. */
function holderOf(node: Node): Node {
  if (node.type === 'ExpressionStatement') return node;
  if (node.parent?.type === 'TSEnumBody' || node.parent?.type === 'ObjectExpression')
    return node.parent;
  const isHolder = ({ parent }: Node): boolean =>
    /^(Program|TSModuleBlock|ClassBody)$/.test(parent?.type ?? '');
  return [node, ...enclosing(node)].find(isHolder) ?? node;
}

/** Undefined where all of it goes. */
function rewrite(node: Node, removal: Removal): Cut[] | undefined {
  const { script, nodes, reduced } = removal;
  const isGone = (item: Node): boolean => nodes.has(item);
  if (isLinking(node)) return rewriteLinking(node, removal);
  if (node.type === 'TSImportEqualsDeclaration') return rewriteImportEquals(node, removal);
  if (nodes.has(node)) return undefined;
  if (node.type === 'ObjectExpression')
    return script.layout.removeItems<Node>(node.properties, isGone);
  if (node.type === 'TSEnumBody') {
    const { members } = node;
    return [...script.layout.removeItems(members, isGone), ...keepEnumValues(members, removal)];
  }
  const value = reduced.get(node);
  if (value) {
    const { start, end } = script.spanOf(node);
    return reduceTo(
      value,
      { start, end: end - Number(script.source.text[end - 1] === ';') },
      removal,
    );
  }
  const declaration = partsOf(node)[0]?.[1].node.parent;
  return declaration?.type === 'VariableDeclaration'
    ? rewriteVariables(node, declaration, removal)
    : [dropExport(node, removal)];
}

function rewriteImportEquals(
  node: Node & { type: 'TSImportEqualsDeclaration' },
  { script, effects }: Removal,
): Cut[] | undefined {
  const { moduleReference: reference, importKind } = node;
  if (reference.type !== 'TSExternalModuleReference' || importKind === 'type') return undefined;
  if (!effects.ofLoading(reference.expression, script)) return undefined;
  const bare = `import ${script.layout.slice(reference.expression)}${script.semicolon}`;
  return [cutOf(script.spanOf(node), bare)];
}

/** The comments above the first import are the file's own. */
function extentOf(node: Node, { script }: Removal): Span {
  const span = script.spanOf(node);
  const { start, end } = script.layout.withComments(span);
  const isHeader =
    isLinking(node) &&
    node === script.source.statements[0] &&
    !/-next-line|@ts-/.test(script.layout.slice({ start, end: span.start }));
  return { start: isHeader ? span.start : start, end };
}

/** Without an import or an export, a file's names would become global. */
function keepModuleStatus(removed: Set<Node>, cuts: readonly Cut[], removal: Removal): Cut[] {
  const { source, layout, semicolon } = removal.script;
  const marks = source.statements.filter(({ type }) => MAKES_A_MODULE.test(type));
  const staysAMark = (statement: Node): boolean => {
    if (removed.has(statement)) return false;
    const parts = partsOf(statement);
    return parts.length === 0 || parts.some(([, { id }]) => !removal.unexported.has(id));
  };
  if (marks.length === 0 || marks.some(staysAMark)) return [];
  const { text } = source;
  const lineEnd = layout.lineEndAt(text.length);
  const tail = tidied(cuts).findLast((cut) => cut.end === text.length && cut.text === '');
  const rest = text.slice(0, tail?.start);
  const gap = rest === '' ? '' : lineEnd.repeat(rest.endsWith('\n') ? 1 : 2);
  return [cutOf({ start: text.length, end: text.length }, `${gap}export {}${semicolon}${lineEnd}`)];
}
