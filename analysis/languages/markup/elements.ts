import type { Span } from './span.ts';

export interface Element {
  name: Span;
  attributes: Attribute[];
  /** How many elements it lies in. */
  depth: number;
  /** The content of an element that holds no markup, such as a script. */
  content?: Span;
}

export interface Attribute {
  name: Span;
  /** Without its quotes. */
  value: Span | undefined;
}

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

export const VOID_ELEMENTS = words(
  'area base br col embed hr img input link meta param source track wbr',
);

/** The other HTML and SVG elements whose names a project might give to something of its own. */
const NATIVE_ELEMENTS = words(`
  a abbr address article aside audio b blockquote body button canvas caption circle cite code
  colgroup data datalist dd defs del details dialog div dl dt ellipse em fieldset figcaption figure
  filter footer form g h1 h2 h3 h4 h5 h6 head header html i iframe image ins kbd label legend li
  line main map mark marker mask menu meter nav noscript object ol optgroup option output p path
  pattern picture polygon polyline pre progress q rect s script section select slot small span stop
  strong style sub summary sup svg symbol table tbody td template text textarea tfoot th thead time
  title tr u ul use video
`);

export function isNative(name: string): boolean {
  return NATIVE_ELEMENTS.has(name) || VOID_ELEMENTS.has(name);
}

export function attributeOf({ attributes }: Element, name: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.name.text.toLowerCase() === name);
}

export function valueOf(element: Element, name: string): string | undefined {
  return attributeOf(element, name)?.value?.text;
}

/** `my-button` becomes `myButton`. */
export function camelCase(name: string): string {
  return name.replace(/-+(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function pascalCase(name: string): string {
  return camelCase(`-${name}`);
}
