import type { Component } from '../markup/component.ts';
import { type Attribute, camelCase, type Element, isNative } from '../markup/elements.ts';
import type { Markup } from '../markup/scanner.ts';
import type { Script } from '../markup/script.ts';
import { slice, type Span } from '../markup/span.ts';

const SHORTHANDS: Record<string, string> = { ':': 'bind', '.': 'bind', '@': 'on', '#': 'slot' };
const DIRECTIVE = /^(?:v-([\w-]+):?|([:.@#]))(?:\[(.+)\]|([^.]*))/;
const BUILT_IN = /^(bind|on|slot|for|if|else|else-if|show|model|text|html|pre|once|memo|cloak)$/;
const LOOP = /^(\s*\(?)([^]*?)\)?\s+(?:in|of)\s+/;

export function addTemplate(component: Component, markup: Markup): void {
  for (const expression of markup.expressions) component.script.add('expression', expression);
  for (const comment of markup.comments) component.addComment(comment);
  for (const element of markup.elements) {
    if (element.content) continue;
    addTag(component, element.name);
    for (const attribute of element.attributes) addAttribute(component, element, attribute);
  }
}

/** `<my-list>` is `MyList` or `myList`, and Nuxt loads `MyList` on demand for `<LazyMyList>`. */
export function addTag(component: Component, { text, start }: Span): void {
  if (isNative(text)) return;
  for (const name of new Set([text, text.replace(/^(Lazy(?=[A-Z])|lazy-)/, '')])) {
    component.addTag({ text: name, start });
  }
  if (/^[a-z][^.]*$/.test(text)) component.script.addName(camelCase(text), start);
}

function addAttribute(component: Component, element: Element, { name, value }: Attribute): void {
  const { script } = component;
  const [, longhand, shorthand = '', dynamicArgument, argument = ''] =
    DIRECTIVE.exec(name.text) ?? [];
  const directive = longhand ?? SHORTHANDS[shorthand];
  if (directive === undefined) {
    if (value) addPlainAttribute(component, element, name.text, value);
    return;
  }
  if (dynamicArgument) script.add('expression', { text: dynamicArgument, start: name.start });
  if (!BUILT_IN.test(directive)) script.addName(camelCase(`v-${directive}`), name.start);
  if (value) addDirectiveValue(script, directive, value);
  else if (directive === 'bind') script.addName(camelCase(argument), name.start);
}

function addDirectiveValue(script: Script, directive: string, value: Span): void {
  const [head, opening = '', aliases = ''] = (directive === 'for' && LOOP.exec(value.text)) || [];
  if (head !== undefined) {
    script.add('parameters', slice(value, opening.length, opening.length + aliases.length));
    script.add('expression', slice(value, head.length));
  } else if (directive === 'slot') {
    script.add('parameters', value);
  } else {
    const isStatements = directive === 'on' && value.text.includes(';');
    script.add(isStatements ? 'statements' : 'expression', value);
  }
}

function addPlainAttribute(
  component: Component,
  element: Element,
  name: string,
  value: Span,
): void {
  if (name === 'ref') component.script.addName(value.text, value.start);
  if (name === 'is') addTag(component, { ...value, text: value.text.replace(/^vue:/, '') });
  if (name === 'slot-scope') component.script.add('parameters', value);
  // The compiler turns such an address into an import.
  const isAsset = /^(src|href|poster)$/.test(name) && /^[~@]/.test(value.text);
  if (isAsset && isNative(element.name.text)) {
    component.addImport('mention', { ...value, text: value.text.replace(/^~(?![/~])/, '') }, true);
  }
}
