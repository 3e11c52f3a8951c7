import type { Export, Facts } from '../facts.ts';
import type { Dialect } from '../javascript/parse.ts';
import { addStyleSheet } from '../styles/styles.ts';
import { Document } from './document.ts';
import { attributeOf, type Element, isNative, pascalCase, valueOf } from './elements.ts';
import { Script } from './script.ts';
import { matchesIn, type Span } from './span.ts';

const DIALECTS = new Map<string, Dialect>([
  ['ts', 'ts'],
  ['typescript', 'ts'],
  ['tsx', 'tsx'],
]);

/** A file whose default export is its markup, and whose markup shares a scope with its scripts. */
export class Component extends Document {
  readonly script = new Script(this.lines);

  addScriptBlock(element: Element): void {
    const src = attributeOf(element, 'src')?.value;
    if (src) this.addImport('static', src);
    const lang = valueOf(element, 'lang') ?? valueOf(element, 'type')?.replace('text/', '') ?? '';
    if (this.script.dialect !== 'tsx')
      this.script.dialect = DIALECTS.get(lang) ?? this.script.dialect;
    const generics = (attributeOf(element, 'generic') ?? attributeOf(element, 'generics'))?.value;
    if (generics) this.script.add('typeParameters', generics);
    if (!element.content) return;
    if (lang.startsWith('coffee')) this.#addCoffeeScript(element.content);
    else this.script.add('block', element.content);
  }

  addStyleBlock(element: Element): void {
    const src = attributeOf(element, 'src')?.value;
    if (src) this.addImport('style', src);
    if (element.content) addStyleSheet(this, element.content, valueOf(element, 'lang') ?? 'css');
  }

  /** A tag uses the binding of that name, or a component that is imported automatically. */
  addTag({ text, start }: Span): void {
    if (isNative(text)) return;
    this.script.addName(text.includes('.') ? text : pascalCase(text), start);
  }

  /** Pug is not parsed. Every word of it may be a tag or a variable. */
  addPug(template: Span): void {
    this.addCompilers(['pug', 'pug-plain-loader'], template.start);
    this.script.addGuesses(template);
    for (const tag of matchesIn(template, /(?:^|:)[ \t]*([a-z][\w-]*)/gim)) this.addTag(tag);
  }

  /** `isConventional` picks the exports that the framework reads itself. */
  finish(isConventional: (item: Export) => boolean = () => false): Facts {
    const facts = this.around(this.script.extract());
    const exports = facts.exports.filter(({ isCommonJs }) => !isCommonJs);
    if (!exports.some(({ name }) => name === 'default')) {
      exports.push({ name: 'default', kind: 'variable', line: 1, column: 1 });
    }
    return {
      ...facts,
      exports: exports.map((item) =>
        item.name === 'default' || isConventional(item) ? { ...item, isRegistered: true } : item,
      ),
      declarations: facts.declarations.map((declaration) => ({ ...declaration, isRoot: true })),
      // A template reads the members of a class component as if they were variables.
      propertyNames: [...new Set([...facts.propertyNames, ...facts.freeNames])],
    };
  }

  #addCoffeeScript(code: Span): void {
    this.addCompilers(['coffeescript', 'coffee-loader'], code.start);
    this.addLooseImports(code);
  }
}
