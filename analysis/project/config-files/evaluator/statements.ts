import type * as Ast from 'oxc-parser';
import { type Data, list, lost, opaque, UNDEFINED, union } from '../data.ts';
import { bind } from './bindings.ts';
import { dispatch, type Handlers } from './expressions.ts';
import { keysOf } from './globals.ts';
import { itemsOf, truthOf } from './operations.ts';
import { perhaps, type Scope, step } from './scope.ts';

interface Flow {
  scope: Scope;
  /** What the enclosing function may return. */
  results: Data[];
}

/** Each says whether the code after the statement is surely skipped. */
const STATEMENTS: Handlers<Flow, boolean | void> = {
  ExpressionStatement: (node, { scope }) => void scope.evaluate(node.expression),
  VariableDeclaration(node, { scope }) {
    for (const { id, init } of node.declarations) {
      const value = (): Data => (init ? scope.evaluate(init) : UNDEFINED);
      // Like an import, a file that is required is read only if its value is wanted.
      if (id.type === 'Identifier' && isRequire(init)) scope.declare(id.name, value);
      else bind(id, value(), scope, 'declare');
    }
  },
  ClassDeclaration: ({ id }, { scope }) => void (id && scope.declare(id.name, lost())),
  BlockStatement: (node, flow) => runAll(node.body, { ...flow, scope: flow.scope.child() }),
  ReturnStatement({ argument }, { scope, results }) {
    results.push(argument ? scope.evaluate(argument) : UNDEFINED);
    return true;
  },
  ThrowStatement: () => true,
  IfStatement({ test, consequent, alternate }, flow) {
    const truth = truthOf(flow.scope.evaluate(test));
    if (truth !== undefined) return run(truth ? consequent : alternate, flow);
    return runPerhaps([consequent, alternate], flow).every(Boolean);
  },
  SwitchStatement(node, flow) {
    for (const { consequent } of node.cases) {
      perhaps(flow.scope.frame.run, () => runAll(consequent, flow));
    }
  },
  TryStatement({ block, handler, finalizer }, flow) {
    const hasEnded = run(block, flow);
    runPerhaps([handler?.body], flow);
    return run(finalizer, flow) || hasEnded;
  },
  ForOfStatement: (node, flow) => loop(node, flow.scope.evaluate(node.right), flow),
  ForInStatement: (node, flow) => loop(node, list(keysOf(flow.scope.evaluate(node.right))), flow),
  ForStatement({ init, body }, flow) {
    // The counter isn't known, so one pass stands for all.
    const counters = init?.type === 'VariableDeclaration' ? init.declarations : [];
    const scope = flow.scope.child();
    for (const { id } of counters) bind(id, [opaque()], scope, 'declare');
    runPerhaps([body], { ...flow, scope });
  },
  WhileStatement: (node, flow) => void runPerhaps([node.body], flow),
  DoWhileStatement: (node, flow) => void runPerhaps([node.body], flow),
  ExportNamedDeclaration: (node, flow) => run(node.declaration, flow),
  ExportDefaultDeclaration({ declaration }, { scope }) {
    scope.declare('default', scope.evaluate(declaration));
  },
  TSExportAssignment: (node, { scope }) =>
    scope.declare('default', scope.evaluate(node.expression)),
};

/** Runs the body of a function or a file, and gives what it returns. */
export function execute(body: Ast.Node, scope: Scope): Data {
  const flow: Flow = { scope, results: [] };
  const isList = body.type === 'BlockStatement' || body.type === 'Program';
  const hasEnded = runAll(isList ? body.body : [body], flow);
  return hasEnded || flow.results.length > 0 ? union(flow.results) : UNDEFINED;
}

function run(node: Ast.Node | null | undefined, flow: Flow): boolean {
  if (!node) return false;
  const hasEnded = step(flow.scope.frame.run, () => dispatch(STATEMENTS, node, flow) === true);
  if (hasEnded === undefined) flow.results.push(lost());
  return hasEnded ?? true;
}

function runAll(nodes: Ast.Node[], flow: Flow): boolean {
  for (const node of nodes) hoist(node, flow.scope);
  const { results, scope } = flow;
  const returnsBefore = results.length;
  // After a `return` that may have been taken, the rest may not run.
  return nodes.some((node) =>
    results.length > returnsBefore
      ? perhaps(scope.frame.run, () => run(node, flow))
      : run(node, flow),
  );
}

function isRequire(node: Ast.Node | null): boolean {
  if (node?.type !== 'CallExpression' || node.arguments[0]?.type !== 'Literal') return false;
  return node.callee.type === 'Identifier' && node.callee.name === 'require';
}

function runPerhaps(nodes: (Ast.Node | null | undefined)[], flow: Flow): boolean[] {
  return perhaps(flow.scope.frame.run, () => nodes.map((node) => run(node, flow)));
}

function hoist(node: Ast.Node, scope: Scope): void {
  const declaration = 'declaration' in node ? node.declaration : node;
  if (declaration?.type === 'FunctionDeclaration' && declaration.id) {
    scope.declare(declaration.id.name, scope.evaluate(declaration));
  }
}

function loop(
  { left, body }: Ast.ForOfStatement | Ast.ForInStatement,
  over: Data,
  flow: Flow,
): void {
  const target = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left;
  for (const item of itemsOf(over)) {
    const scope = flow.scope.child();
    if (target) bind(target, item, scope, 'declare');
    run(body, { ...flow, scope });
  }
}
