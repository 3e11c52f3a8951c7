import type * as Ast from 'oxc-parser';
import {
  type Data,
  dictionary,
  isNullish,
  list,
  lost,
  opaque,
  primitive,
  type Scalar,
  UNDEFINED,
  union,
} from '../data.ts';
import { bind, bindItems, keyOf } from './bindings.ts';
import { invoke } from './calls.ts';
import { callMethod, readComputed } from './members.ts';
import { scalarOf } from './methods.ts';
import {
  bounded,
  concatenate,
  EITHER,
  itemsOf,
  setField,
  spreadInto,
  textsOf,
  truthOf,
  truthOfOne,
  withDefault,
} from './operations.ts';
import { perhaps, type Scope, step } from './scope.ts';

type NodeOf<Type> = Ast.Node extends infer Node
  ? Node extends { type: infer Types }
    ? Type extends Types
      ? Node
      : never
    : never
  : never;

/** A function for each type of node. */
export type Handlers<Context, Result> = {
  [Type in Ast.Node['type']]?: (node: NodeOf<Type>, context: Context) => Result;
};

export function dispatch<Context, Result>(
  handlers: Handlers<Context, Result>,
  node: Ast.Node,
  context: Context,
): Result | undefined {
  const handler = handlers[node.type] as ((node: Ast.Node, context: Context) => Result) | undefined;
  return handler?.(node, context);
}

const inner = (node: { expression: Ast.Node }, scope: Scope): Data =>
  scope.evaluate(node.expression);

const EXPRESSIONS: Handlers<Scope, Data> = {
  Literal(node, scope) {
    if ('regex' in node)
      return [{ kind: 'regexp', source: node.regex.pattern, flags: node.regex.flags }];
    return 'bigint' in node ? lost() : primitive(node.value, scope.frame.siteOf(node));
  },
  TemplateLiteral(node, scope) {
    const parts = node.quasis.flatMap(({ value }, index) => {
      const expression = node.expressions[index];
      return [
        primitive(value.cooked ?? value.raw),
        ...(expression ? [scope.evaluate(expression)] : []),
      ];
    });
    return concatenate(parts, '', scope.frame.siteOf(node));
  },
  Identifier: (node, scope) => scope.read(node.name),
  MetaProperty: (_, scope) => scope.read('import.meta'),
  ThisExpression: () => [opaque()],
  ArrayExpression: (node, scope) => list(evaluateAll(node.elements, scope)),
  ObjectExpression: evaluateObject,
  ArrowFunctionExpression: closure,
  FunctionExpression: closure,
  FunctionDeclaration: closure,
  MemberExpression: (node, scope) =>
    readComputed(scope.evaluate(node.object), keyOf(node.property, node.computed, scope)),
  CallExpression: evaluateCall,
  NewExpression: evaluateCall,
  ImportExpression: (node, scope) =>
    invoke(
      scope.frame.run,
      scope.read('import'),
      [scope.evaluate(node.source)],
      scope.frame.siteOf(node),
    ),
  ConditionalExpression({ test, consequent, alternate }, scope) {
    const truth = truthOf(scope.evaluate(test));
    if (truth !== undefined) return scope.evaluate(truth ? consequent : alternate);
    return perhaps(scope.frame.run, () =>
      union([scope.evaluate(consequent), scope.evaluate(alternate)]),
    );
  },
  LogicalExpression: (node, scope) => evaluateLogical(node.operator, node, scope),
  BinaryExpression: (node, scope) => evaluateBinary(node.operator, node, scope),
  UnaryExpression({ operator, argument }, scope) {
    const operand = scope.evaluate(argument);
    const [truth, value] = [truthOf(operand), scalarOf(operand)];
    if (operator === '!') return truth === undefined ? EITHER : primitive(!truth);
    if (operator === '-' && typeof value === 'number') return primitive(-value);
    if (operator === 'typeof') return typeOf(operand);
    return operator === 'void' ? UNDEFINED : [opaque()];
  },
  UpdateExpression(node, scope) {
    bind(node.argument, [opaque()], scope, 'assign');
    return [opaque()];
  },
  AssignmentExpression(node, scope) {
    const data = assignedValue(node, scope);
    bind(node.left, data, scope, 'assign');
    return data;
  },
  SequenceExpression: (node, scope) => evaluateAll(node.expressions, scope).at(-1) ?? UNDEFINED,
  AwaitExpression: (node, scope) => scope.evaluate(node.argument),
  ChainExpression: inner,
  TSAsExpression: inner,
  TSSatisfiesExpression: inner,
  TSNonNullExpression: inner,
  TSTypeAssertion: inner,
  TSInstantiationExpression: inner,
};

export function evaluate(node: Ast.Node, scope: Scope): Data {
  return step(scope.frame.run, () => dispatch(EXPRESSIONS, node, scope)) ?? lost();
}

function typeOf(data: Data): Data {
  const types = data.map((datum) => {
    if (datum.kind === 'opaque') return [opaque()];
    if (datum.kind === 'primitive') return primitive(typeof datum.value);
    return primitive(datum.kind === 'function' ? 'function' : 'object');
  });
  return union(types);
}

function evaluateAll(nodes: (Ast.Node | null)[], scope: Scope): Data[] {
  const items = nodes.flatMap((node) => {
    if (node?.type !== 'SpreadElement') return [node ? scope.evaluate(node) : UNDEFINED];
    const spread = itemsOf(scope.evaluate(node.argument));
    return scope.frame.run.spend(spread.length) ? spread : [lost()];
  });
  return bounded(items);
}

function evaluateObject(node: Ast.ObjectExpression, scope: Scope): Data {
  const object = dictionary();
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      spreadInto(object, scope.evaluate(property.argument));
      scope.frame.run.spend(object.fields.size);
      continue;
    }
    const keys = textsOf(keyOf(property.key, property.computed, scope));
    const field = { data: scope.evaluate(property.value), site: scope.frame.siteOf(property.key) };
    for (const key of keys) setField(object.fields, key, field, keys.length === 1);
  }
  return [object];
}

function closure(node: Ast.Function | Ast.ArrowFunctionExpression, outer: Scope): Data {
  const { frame } = outer;
  let isRunning = false;
  let resultForTool: Data | undefined;

  function callWith(args: Data[]): Data {
    // Recursion on values that aren't known would never end.
    if (!node.body || (isRunning && frame.run.uncertainty > 0)) return lost();
    frame.uncalled?.delete(callAsTool);
    const scope = outer.child();
    bindItems(node.params, list(args), scope, 'declare');
    const wasRunning = isRunning;
    isRunning = true;
    const result =
      node.body.type === 'BlockStatement'
        ? frame.execute(node.body, scope)
        : scope.evaluate(node.body);
    isRunning = wasRunning;
    return result;
  }

  function callAsTool(): Data {
    return (resultForTool ??= callWith(node.params.map(() => [opaque()])));
  }

  frame.uncalled?.add(callAsTool);
  return [
    { kind: 'function', fields: new Map(), call: (args) => (args ? callWith(args) : callAsTool()) },
  ];
}

function evaluateCall(node: Ast.CallExpression | Ast.NewExpression, scope: Scope): Data {
  const { callee } = node;
  const { run } = scope.frame;
  const site = scope.frame.siteOf(node);
  if (callee.type !== 'MemberExpression') {
    return invoke(run, scope.evaluate(callee), evaluateAll(node.arguments, scope), site);
  }
  const target = scope.evaluate(callee.object);
  const names = textsOf(keyOf(callee.property, callee.computed, scope));
  const args = evaluateAll(node.arguments, scope);
  return union(names.map((name) => callMethod(run, target, name, args, site)));
}

type Operands = Ast.Span & { left: Ast.Node; right: Ast.Node };

function assignedValue(node: Ast.AssignmentExpression, scope: Scope): Data {
  if (node.operator === '=') return scope.evaluate(node.right);
  const operator = node.operator.slice(0, -1);
  const isLogical = ['&&', '||', '??'].includes(operator);
  return (isLogical ? evaluateLogical : evaluateBinary)(operator, node, scope);
}

function evaluateLogical(operator: string, node: Operands, scope: Scope): Data {
  const left = scope.evaluate(node.left);
  const perhapsRight = (): Data => perhaps(scope.frame.run, () => scope.evaluate(node.right));
  if (operator === '??') {
    return left.every(isNullish) ? scope.evaluate(node.right) : withDefault(left, perhapsRight);
  }
  const stopsAt = operator === '||';
  const truth = truthOf(left);
  if (truth !== undefined) return truth === stopsAt ? left : scope.evaluate(node.right);
  // Whatever stops an `&&` is falsy, and names nothing.
  const stopped = stopsAt ? left.filter((datum) => truthOfOne(datum) !== false) : primitive(false);
  return union([stopped, perhapsRight()]);
}

const COMPARISONS = new Map<string, (left: Scalar, right: Scalar) => boolean>([
  ['===', (left, right) => left === right],
  ['!==', (left, right) => left !== right],
]);

function evaluateBinary(operator: string, node: Operands, scope: Scope): Data {
  const [left, right] = [scope.evaluate(node.left), scope.evaluate(node.right)];
  const [first, second] = [scalarOf(left), scalarOf(right)];
  if (typeof first === 'number' && typeof second === 'number' && /^[+-]$/.test(operator)) {
    return primitive(operator === '+' ? first + second : first - second);
  }
  if (operator === '+') return concatenate([left, right], '', scope.frame.siteOf(node));
  const compare = COMPARISONS.get(operator);
  const isKnown = first !== undefined && second !== undefined;
  return compare && isKnown ? primitive(compare(first, second)) : [opaque()];
}
