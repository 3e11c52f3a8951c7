import { contains, enclosing, namesIn, type Node } from '../../languages/javascript/ast.ts';
import type { Part } from '../../languages/javascript/top-level.ts';
import type { Cut, Span } from '../cut.ts';
import { defaultsIn, type Effects } from './effects.ts';
import type { Script } from './script.ts';

/** Names that JSX may compile to, without any code naming them. */
const JSX_FACTORY = /^(React|h|jsx|createElement|Fragment)$/;

export interface Surroundings {
  script: Script;
  effects: Effects;
  /** Whether the project has asked for this top-level name to be left alone. */
  isProtected(name: string): boolean;
}

/** What is to go from one file. It is told the first things, and works out what only they used. */
export class Removal {
  readonly script: Script;
  readonly effects: Effects;
  /** Statements, members, declarators and list items that go. */
  readonly nodes = new Set<Node>();
  /** Declarators and statements of which only the value stays, for its effect. */
  readonly reduced = new Map<Node, Node>();
  /** The names (`Part.id`) that lose their `export` keyword. */
  readonly unexported = new Set<Node>();
  /** Changes that need no further thought. */
  readonly cuts: Cut[] = [];

  readonly #isProtected: Surroundings['isProtected'];
  readonly #gone: Span[] = [];
  readonly #goneReferences = new Set<Node>();
  /** Top-level names that have lost an export or a reference. */
  readonly #weakened = new Set<string>();
  readonly #dead = new Set<string>();

  constructor({ script, effects, isProtected }: Surroundings) {
    this.script = script;
    this.effects = effects;
    this.#isProtected = isProtected;
  }

  remove(node: Node): void {
    this.nodes.add(node);
    this.#lose(this.script.spanOf(node));
  }

  /** Removes `node`, or all of it but `value` where evaluating that has an effect. */
  removeAround(node: Node, value: Node | null): void {
    if (!value || this.effects.isPure(value, this.script)) return this.remove(node);
    this.reduced.set(node, value);
    if (!typeToKeep(node, this.script)) this.#lose({ start: node.start, end: value.start });
  }

  /** Has `settle` look at a top-level name. */
  weaken(name: string): void {
    this.#weakened.add(name);
  }

  isDead(name: string): boolean {
    return this.#dead.has(name);
  }

  /** The references to a top-level name that stay. */
  referencesTo(name: string): Node[] {
    return this.script.referencesTo(name).filter((node) => !this.#goneReferences.has(node));
  }

  /** Removes the declarations and imports that nothing names any longer. */
  settle(): void {
    for (let dying = this.#unreferenced(); dying.size > 0; dying = this.#unreferenced()) {
      for (const name of dying) this.#dead.add(name);
      for (const name of dying) this.#bury(name);
    }
  }

  /** Names that would stay, though nothing reads them any longer. Compilers and linters object. */
  stranded(): string[] {
    return [...this.#weakened].filter((name) => {
      if (this.#dead.has(name) || this.#isPinned(name)) return false;
      const own = this.#partsOf(name).map(({ node }) => node);
      const isRead = (node: Node): boolean =>
        !isAssigned(node) && !own.some((part) => contains(part, node));
      return !this.referencesTo(name).some(isRead);
    });
  }

  /** Whether a declaration can go, wholly or but for its value. */
  canRemove({ node, id, statement }: Part): boolean {
    const isPure = (part: Node | null): boolean => this.effects.isPure(part, this.script);
    if (node.type !== 'VariableDeclarator') return id === statement || isPure(node);
    if (node.parent?.type === 'VariableDeclaration' && node.parent.kind.endsWith('using'))
      return false;
    // A rest element would take over what a removed name held.
    const hasRest = namesIn(node.id).some(({ parent }) => parent?.type === 'RestElement');
    return !hasRest && defaultsIn(node.id).every(isPure);
  }

  removePart({ node, id, statement }: Part): void {
    if (node.type !== 'VariableDeclarator') {
      return id === statement ? this.removeAround(statement, node) : this.remove(statement);
    }
    const item = [id, ...enclosing(id)].find(({ parent }) => parent === node.id);
    if (item) this.remove(item);
    const isGone = (name: Node): boolean =>
      [name, ...enclosing(name)].some((around) => this.nodes.has(around));
    if (!item || namesIn(node.id).every(isGone)) this.removeAround(node, node.init);
  }

  /**
   * Supposes that all that may go does, then takes back each name that the rest still needs.
   * So declarations that only name each other go together.
   */
  #unreferenced(): Set<string> {
    const candidates = new Set([...this.#weakened, ...this.#jsxFactories()]);
    const inside = new Map<string, (Node & { name: string })[]>();
    for (const name of candidates) {
      if (this.#dead.has(name) || !this.#mayGo(name)) continue;
      const references = this.#spansOf(name).flatMap((span) => this.script.referencesIn(span));
      inside.set(name, references);
      for (const reference of references) candidates.add(reference.name);
    }
    const doomed = new Set<Node>([...inside.values()].flat());
    const isNeeded = (name: string): boolean =>
      this.referencesTo(name).some((node) => !doomed.has(node));
    const needed = new Set([...inside.keys()].filter(isNeeded));
    for (const name of needed) {
      for (const reference of inside.get(name) ?? []) needed.add(reference.name);
    }
    return new Set([...inside.keys()].filter((name) => !needed.has(name)));
  }

  #mayGo(name: string): boolean {
    if (this.#isPinned(name) || this.#isProtected(name)) return false;
    return this.#partsOf(name).every((part) => this.canRemove(part));
  }

  /** In use, in a way that no reference shows. */
  #isPinned(name: string): boolean {
    const isExported = ({ statement, id }: Part): boolean =>
      statement.type.startsWith('Export') && !this.unexported.has(id);
    return (
      this.script.documented.has(name) ||
      this.#partsOf(name).some(isExported) ||
      (JSX_FACTORY.test(name) && this.#jsx().some((node) => !this.#isGone(node)))
    );
  }

  /** The text that certainly goes with a name. */
  #spansOf(name: string): Span[] {
    return this.#partsOf(name).flatMap(({ node, id, statement }) => {
      const isVariable = node.type === 'VariableDeclarator';
      if (isVariable && node.id !== id) return [];
      const value = isVariable ? node.init : node;
      const goesWhole =
        (!isVariable && id !== statement) || this.effects.isPure(value, this.script);
      return goesWhole ? [node] : [];
    });
  }

  #bury(name: string): void {
    const imported = this.script.imported.get(name);
    if (imported) this.remove(imported);
    for (const part of this.#partsOf(name)) this.removePart(part);
  }

  #jsxFactories(): string[] {
    const names = [...this.script.imported.keys()].filter((name) => JSX_FACTORY.test(name));
    return names.length > 0 && this.#jsx().some((node) => this.#isGone(node)) ? names : [];
  }

  #jsx(): Node[] {
    return this.script.source.syntax.hasJsx ? this.script.nodesLike(/^JSX(Element|Fragment)$/) : [];
  }

  #isGone(node: Node): boolean {
    return this.#gone.some((span) => contains(span, node));
  }

  #lose(span: Span): void {
    this.#gone.push(span);
    for (const reference of this.script.referencesIn(span)) {
      this.#goneReferences.add(reference);
      this.#weakened.add(reference.name);
    }
  }

  #partsOf(name: string): Part[] {
    return this.script.topLevel.parts.get(name) ?? [];
  }
}

/** The annotation of a variable, where the parameters in its value may take their types from it. */
export function typeToKeep(node: Node, script: Script): Node | undefined {
  if (node.type !== 'VariableDeclarator' || !node.id.typeAnnotation) return undefined;
  const isUntyped = (parameter: Node): boolean =>
    !('typeAnnotation' in parameter && parameter.typeAnnotation);
  const leansOnIt = script
    .nodesLike(/^(Arrow)?FunctionExpression$/)
    .some(
      (inner) =>
        contains(node, inner) &&
        'params' in inner &&
        [inner.params].flat().some((parameter) => parameter && isUntyped(parameter)),
    );
  return leansOnIt ? node.id.typeAnnotation.typeAnnotation : undefined;
}

/** `name = …` and `name++` on their own write a variable without reading it. */
function isAssigned(node: Node): boolean {
  const { parent } = node;
  const isAlone = parent?.parent?.type === 'ExpressionStatement';
  if (parent?.type === 'UpdateExpression') return isAlone;
  if (parent?.type !== 'AssignmentExpression' || parent.left !== node) return false;
  return isAlone || parent.operator === '=';
}
