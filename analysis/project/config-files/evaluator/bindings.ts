import type * as Ast from 'oxc-parser';
import { type Data, dictionary, list, primitive, UNDEFINED, union } from '../data.ts';
import { readComputed, readMember, writeMember } from './members.ts';
import { itemsOf, spreadInto, textsOf, withDefault } from './operations.ts';
import type { Scope } from './scope.ts';

type Mode = 'declare' | 'assign';

/** Gives `data` to a name, a member or a destructuring pattern. */
export function bind(target: Ast.Node, data: Data, scope: Scope, mode: Mode): void {
  switch (target.type) {
    case 'Identifier':
      return bindName(target.name, data, scope, mode);
    case 'AssignmentPattern':
      return bind(
        target.left,
        withDefault(data, () => scope.evaluate(target.right)),
        scope,
        mode,
      );
    case 'ArrayPattern':
      return bindItems(target.elements, data, scope, mode);
    case 'ObjectPattern':
      return bindFields(target.properties, data, scope, mode);
    case 'MemberExpression': {
      const key = keyOf(target.property, target.computed, scope);
      const field = { data, site: scope.frame.siteOf(target.property) };
      return writeMember(scope.frame.run, scope.evaluate(target.object), key, field);
    }
    case 'TSAsExpression':
    case 'TSNonNullExpression':
      return bind(target.expression, data, scope, mode);
  }
}

export function keyOf(key: Ast.Node, isComputed: boolean, scope: Scope): Data {
  return !isComputed && key.type === 'Identifier' ? primitive(key.name) : scope.evaluate(key);
}

function bindName(name: string, data: Data, scope: Scope, mode: Mode): void {
  if (mode === 'declare') scope.declare(name, data);
  else scope.write(name, scope.frame.run.uncertainty > 0 ? union([data, scope.read(name)]) : data);
}

export function bindItems(
  elements: (Ast.Node | null)[],
  data: Data,
  scope: Scope,
  mode: Mode,
): void {
  elements.forEach((element, index) => {
    if (element?.type === 'RestElement') {
      bind(element.argument, list(itemsOf(data).slice(index)), scope, mode);
    } else if (element) {
      bind(element, readMember(data, String(index)), scope, mode);
    }
  });
}

function bindFields(properties: Ast.Node[], data: Data, scope: Scope, mode: Mode): void {
  const taken: string[] = [];
  for (const property of properties) {
    if (property.type === 'Property') {
      const key = keyOf(property.key, property.computed, scope);
      taken.push(...textsOf(key));
      const member = readComputed(data, key);
      bind(property.value, member.length > 0 ? member : UNDEFINED, scope, mode);
    } else if (property.type === 'RestElement') {
      const rest = dictionary();
      spreadInto(rest, data);
      for (const key of taken) rest.fields.delete(key);
      bind(property.argument, [rest], scope, mode);
    }
  }
}
