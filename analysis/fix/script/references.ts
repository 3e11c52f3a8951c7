// What a reference does with its name.
import { contains, enclosing, isFunction, type Node } from '../../languages/javascript/ast.ts';
import type { Script } from './script.ts';

/** The annotation of a variable, where the parameters in its value may take their types from it. */
export function typeToKeep(node: Node, script: Script): Node | undefined {
  if (node.type !== 'VariableDeclarator' || !node.id.typeAnnotation) return undefined;
  const isTyped = (parameter: Node): boolean =>
    'typeAnnotation' in parameter && Boolean(parameter.typeAnnotation);
  const leansOnIt = script
    .nodesLike(/^(Arrow)?FunctionExpression$/)
    .some((inner) => isFunction(inner) && contains(node, inner) && !inner.params.every(isTyped));
  return leansOnIt ? node.id.typeAnnotation.typeAnnotation : undefined;
}

/** `name = …` and `name++` on their own write a variable without reading it. */
export function isOnlyWritten(node: Node): boolean {
  const { parent } = node;
  const isAlone = parent?.parent?.type === 'ExpressionStatement';
  if (parent?.type === 'UpdateExpression') return isAlone;
  if (parent?.type !== 'AssignmentExpression' || parent.left !== node) return false;
  return isAlone || parent.operator === '=';
}

/** The statement of a block that does nothing but write this reference, and what it evaluates. */
export function writeOf(node: Node): { statement: Node; value: Node | null } | undefined {
  const [write, statement, block] = enclosing(node);
  const isInBlock = /^(Program|BlockStatement)$/.test(block?.type ?? '');
  if (!isOnlyWritten(node) || statement?.type !== 'ExpressionStatement' || !isInBlock)
    return undefined;
  return { statement, value: write?.type === 'AssignmentExpression' ? write.right : null };
}

export function standsInType(node: Node): boolean {
  const inType = /^TS(TypeReference|TypeQuery|InterfaceHeritage|ClassImplements)$/;
  return [...enclosing(node)].some(
    (around) =>
      inType.test(around.type) ||
      (node.parent?.type === 'ExportSpecifier' && isMarkedAsType(around)),
  );
}

export function isMarkedAsType(node: Node): boolean {
  return (
    ('importKind' in node && node.importKind === 'type') ||
    ('exportKind' in node && node.exportKind === 'type')
  );
}
