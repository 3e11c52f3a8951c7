// Imports and exports of one file.
import type * as Ast from 'oxc-parser';
import { type Data, dictionary, type Dictionary, isNullish, opaque, type Site } from '../data.ts';
import { readMember } from './members.ts';
import { spreadInto } from './operations.ts';
import type { Scope } from './scope.ts';

export function declareImports(program: Ast.Program, scope: Scope): void {
  const { frame } = scope;
  for (const node of program.body) {
    if (node.type !== 'ImportDeclaration') continue;
    const load = (): Data => frame.load(node.source.value, frame.siteOf(node.source));
    for (const specifier of node.specifiers) {
      scope.declare(specifier.local.name, () => {
        if (specifier.type === 'ImportNamespaceSpecifier') return load();
        return importOf(load(), 'imported' in specifier ? nameOf(specifier.imported) : 'default');
      });
    }
  }
}

export function importOf(module: Data, name: string): Data {
  if (name !== 'default') return readMember(module, name);
  // A CommonJS module, or a JSON file, is its own default export.
  return module.flatMap((datum) => ('fields' in datum && datum.fields.get(name)?.data) || [datum]);
}

/** The file's namespace once it has run, or what it gave to `module.exports`. */
export function exportsOf(program: Ast.Program, scope: Scope): Data {
  const module = dictionary();
  for (const node of program.body) addExports(module, node, scope);
  if (module.fields.size + module.spreads.length > 0) return [module];
  return readMember(scope.read('module'), 'exports').filter((datum) => !isNullish(datum));
}

function addExports(module: Dictionary, node: Ast.Node, scope: Scope): void {
  const site = (): Site => scope.frame.siteOf(node);
  const add = (name: string, data: Data): void =>
    void module.fields.set(name, { data, site: site() });
  if (node.type === 'ExportDefaultDeclaration' || node.type === 'TSExportAssignment') {
    add('default', scope.read('default'));
  } else if (node.type === 'ExportAllDeclaration') {
    const source = scope.frame.load(node.source.value, site());
    if (node.exported) add(nameOf(node.exported), source);
    else spreadInto(module, source, false);
  } else if (node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type') {
    const source = node.source && scope.frame.load(node.source.value, site());
    for (const { local, exported } of node.specifiers) {
      add(nameOf(exported), source ? importOf(source, nameOf(local)) : scope.read(nameOf(local)));
    }
    for (const name of declaredNames(node.declaration)) add(name, scope.read(name));
  }
}

function declaredNames(node: Ast.Node | null): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => declaredNames(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return declaredNames(node.id);
    case 'ObjectPattern':
      return node.properties.flatMap((part) =>
        declaredNames(part.type === 'Property' ? part.value : part.argument),
      );
    default:
      return [];
  }
}

function nameOf(node: Ast.ModuleExportName): string {
  return node.type === 'Literal' ? node.value : node.name;
}

/** A package is known only by its name, and by what the config does with it. */
export function packageModule(specifier: string, site: Site): Data {
  return [opaque({ specifier, site, name: 'default' })];
}
