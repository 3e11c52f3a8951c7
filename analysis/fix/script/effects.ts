import { isBuiltin } from 'node:module';
import { ensure } from '../../collections.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Link, Module } from '../../graph/modules.ts';
import { type Call, dottedName, type Node, stringOf } from '../../languages/javascript/ast.ts';
import { isPure } from '../../languages/javascript/purity.ts';
import { isScript } from '../../languages/registry.ts';
import { isDeclarationFile } from '../../project/conventions.ts';
import { Manifest } from '../../project/manifest.ts';
import { lineageOf } from '../../project/model.ts';
import { Tsconfigs } from '../../project/tsconfig.ts';
import { dirname, join } from '../../tree/paths.ts';
import { isInertPackage } from './inert-packages.ts';
import type { Script } from './script.ts';

const KEEPS_IMPORTS = /^[^/\n]*"(verbatimModuleSyntax|preserveValueImports)"\s*:\s*true/m;

/** Says what has an effect when it is evaluated or loaded. What isn't known to have none, has one. */
export class Effects {
  readonly #graph: Graph;
  readonly #scriptAt: (path: string) => Script | undefined;
  readonly #tsconfigs: Tsconfigs;
  readonly #isLoud = new Map<Module, boolean>();

  constructor(graph: Graph, scriptAt: (path: string) => Script | undefined) {
    this.#graph = graph;
    this.#scriptAt = scriptAt;
    this.#tsconfigs = new Tsconfigs({ ...graph.project, diagnostics: [] });
  }

  /** Whether evaluating `node` does nothing but give a value. */
  isPure(node: Node | null, script: Script): boolean {
    return isPure(node, (call) => {
      const specifier = requiredBy(call);
      return specifier === undefined
        ? isAnnotated(call, script)
        : !this.ofLoading(specifier, script.path);
    });
  }

  /** Whether loading `specifier` from the file at `path` has an effect. */
  ofLoading(specifier: string, path: string): boolean {
    const importer = this.#graph.modules.at(path);
    const link = importer.links.find(({ fact }) => fact.specifier === specifier);
    if (!link || this.#isLoudOutside(link, importer)) return true;
    const reached = new Set(importer.targetsOf(link));
    for (const module of reached) {
      const links = module.links.filter((next) => this.#isLoaded(next, module));
      if (links.some((next) => this.#isLoudOutside(next, module))) return true;
      if (ensure(this.#isLoud, module, () => this.#runsCode(module))) return true;
      const targets = links.flatMap((next) => module.targetsOf(next));
      this.#graph.project.tree.preload(targets.map((target) => target.path));
      for (const target of targets) reached.add(target);
    }
    return false;
  }

  /** Whether the compiler drops an import whose names only stand in types. */
  erasesImports(path: string): boolean {
    const { tree } = this.#graph.project;
    const configs = this.#tsconfigs.above(dirname(path));
    return !configs.some((config) => KEEPS_IMPORTS.test(tree.text(config.path) ?? ''));
  }

  #isLoaded({ fact }: Link, { path }: Module): boolean {
    const isErased = fact.isTypeOnly && this.erasesImports(path);
    return /^(static|re-export|require)$/.test(fact.kind) && !fact.isDeferred && !isErased;
  }

  #isLoudOutside({ files, fact: { specifier }, packages }: Link, importer: Module): boolean {
    if (files.length > 0) return false;
    if (isBuiltin(specifier) || isInertPackage(specifier)) return specifier === 'node:test';
    const name = packages[0]?.name;
    if (name === undefined) return true;
    return ![...lineageOf(importer.workspace)].some(({ dir }) => {
      const path = join(dir, 'node_modules', name, 'package.json');
      const text = this.#graph.project.tree.text(path) ?? '{}';
      return new Manifest(path, text).fields.sideEffects === false;
    });
  }

  #runsCode(module: Module): boolean {
    const { path } = module;
    if (module.has('augments')) return true;
    if (isDeclarationFile(path) || /\.(json|svg|png|jpe?g|gif|webp|avif)$/.test(path)) return false;
    const script = isScript(path) ? this.#scriptAt(path) : undefined;
    if (!script) return true;
    // What it requires is judged by its links, so that a circle of requires ends.
    const isQuiet = (call: Call): boolean =>
      requiredBy(call) !== undefined || isAnnotated(call, script);
    return !script.source.statements.flatMap(evaluatedBy).every((node) => isPure(node, isQuiet));
  }
}

export function isExportsTarget(node: Node): boolean {
  const name = dottedName(node) ?? '';
  return name === 'module.exports' || /^(module\.)?exports\.[^.]+$/.test(name);
}

/** What a top-level statement evaluates, apart from loading other modules. */
function evaluatedBy(node: Node): (Node | null)[] {
  if ('declare' in node && node.declare) return [];
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'TSImportEqualsDeclaration':
    case 'EmptyStatement':
      return [];
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return node.declaration ? evaluatedBy(node.declaration) : [];
    case 'ExpressionStatement':
      return evaluatedBy(node.expression);
    case 'AssignmentExpression':
      return isExportsTarget(node.left) ? evaluatedBy(node.right) : [node];
    case 'VariableDeclaration':
      return node.kind.endsWith('using') ? [node] : node.declarations.flatMap(evaluatedBy);
    case 'VariableDeclarator':
      return [node.init, ...defaultsIn(node.id)];
    default:
      return [node];
  }
}

/** What a pattern evaluates. One that is nested is returned whole, which counts as an effect. */
export function defaultsIn(pattern: Node): Node[] {
  const inItem = (item: Node | null): Node[] => {
    if (item?.type === 'Property') return [item.key, ...inItem(item.value)];
    if (item?.type === 'AssignmentPattern') return [item.left, item.right];
    if (item?.type === 'RestElement') return [item.argument];
    return item ? [item] : [];
  };
  if (pattern.type === 'ObjectPattern') return pattern.properties.flatMap(inItem);
  return pattern.type === 'ArrayPattern' ? pattern.elements.flatMap(inItem) : [];
}

function requiredBy(call: Call): string | undefined {
  return dottedName(call.callee) === 'require' ? stringOf(call.arguments[0]) : undefined;
}

/** Authors vouch for a call with the comment that bundlers read. */
function isAnnotated(call: Call, { source }: Script): boolean {
  const [comment] = source.commentsBefore(call);
  return /[@#]__PURE__/.test(comment?.value ?? '');
}
