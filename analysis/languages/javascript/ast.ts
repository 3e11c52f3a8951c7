import type * as Oxc from 'oxc-parser';

export type Node = Oxc.Node;
export type NodeOf<Type extends Node['type']> = Node & { type: Type };
export type FunctionNode = Oxc.Function | Oxc.ArrowFunctionExpression;
export type Call = Oxc.CallExpression | Oxc.NewExpression;

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return (
    node?.type === 'ArrowFunctionExpression' ||
    node?.type === 'FunctionExpression' ||
    node?.type === 'FunctionDeclaration'
  );
}

export function isClass(node: Node): node is Oxc.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** Syntax that leaves the value inside it as it is. */
export function isTransparent(node: Node): node is Node & { expression: Oxc.Expression } {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'ChainExpression':
      return true;
    default:
      return false;
  }
}

export function unwrap(node: Node): Node {
  return isTransparent(node) ? unwrap(node.expression) : node;
}

/** The value of a string literal, or of a template without holes. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The name that a key spells. Undefined where it is computed at run time. */
export function keyName(key: Node, isComputed = false): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Identifier' || key.type === 'JSXIdentifier') {
    return isComputed ? undefined : key.name;
  }
  return stringOf(key);
}

/** `a.b.c` as text, for a chain of plain names. */
export function dottedName(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'MetaProperty') return `${inner.meta.name}.${inner.property.name}`;
  if (inner.type !== 'MemberExpression') return undefined;
  const object = dottedName(inner.object);
  const name = keyName(inner.property, inner.computed);
  return object && name && `${object}.${name}`;
}

/** The last name of a callee: `join` of both `join()` and `path.join()`. */
export function calleeName({ callee }: Call): string | undefined {
  const inner = unwrap(callee);
  if (inner.type === 'MemberExpression') return keyName(inner.property, inner.computed);
  return inner.type === 'Identifier' ? inner.name : undefined;
}

/** The call that `node` is the callee of. */
export function callOf(node: Node): Oxc.CallExpression | undefined {
  const { parent } = node;
  return parent?.type === 'CallExpression' && parent.callee === node ? parent : undefined;
}

export function propertyOf(object: Node | undefined, name: string): Node | undefined {
  if (object?.type !== 'ObjectExpression') return undefined;
  for (const property of object.properties) {
    if (property.type !== 'Property') continue;
    if (keyName(property.key, property.computed) === name) return property.value;
  }
  return undefined;
}

/** The identifiers that a pattern declares. */
export function namesIn(pattern: Node | null): NodeOf<'Identifier'>[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'Property':
      return namesIn(pattern.value);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'TSParameterProperty':
      return namesIn(pattern.parameter);
    case 'TSQualifiedName':
      return namesIn(pattern.left);
    default:
      return [];
  }
}

/** The nodes around `node`, innermost first. */
export function* enclosing(node: Node): Generator<Node> {
  for (let parent = node.parent; parent; parent = parent.parent) yield parent;
}

export function contains(outer: Oxc.Span, inner: Oxc.Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
