import { LineMap } from '../../tree/text.ts';
import { emptyFacts, type Facts, type ImportKind, type Use, wholeUse } from '../facts.ts';
import { readMarker } from '../suppressions.ts';
import { matchesIn, type Span } from './span.ts';

const REMOTE_OR_TEMPLATED = /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)|[{}<>%`]/i;

const LOOSE_IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?['"]([^'"\s]+)(?=['"])/g;

/** The facts of a file that is not JavaScript, as they are gathered. */
export class Document {
  readonly text: string;
  readonly lines: LineMap;
  readonly facts = emptyFacts();

  constructor(text: string) {
    this.text = text;
    this.lines = new LineMap(text);
  }

  /** Nothing says which of its exports are read, so all may be. */
  addImport(kind: ImportKind, { text, start }: Span, isOptional = false): void {
    const position = this.lines.positionOf(start);
    const uses = wholeUse(position.line);
    this.facts.imports.push({ specifier: text, kind, isOptional, ...position, uses });
  }

  /** For code that is not parsed: whatever looks like an import is one, if it leads anywhere. */
  addLooseImports(code: Span): void {
    for (const specifier of matchesIn(code, LOOSE_IMPORT))
      this.addImport('mention', specifier, true);
  }

  /** Passes over what is remote, and what a server fills in. */
  addUrl({ text, start }: Span, isOptional: boolean): void {
    const url = text.trim();
    if (REMOTE_OR_TEMPLATED.test(url.replace(/%[\da-f]{2}(?![A-Z_]+%)/gi, ''))) return;
    const path = url.replace(/[?#].*/s, '').replaceAll('%20', ' ');
    if (path !== '') this.addImport('url', { text: path, start }, isOptional);
  }

  /** Packages that a build loads on this file's behalf. Whichever of them is listed is in use. */
  addCompilers(packages: readonly string[], start: number): void {
    for (const text of packages) this.addImport('mention', { text, start }, true);
  }

  addComment({ text, start }: Span): void {
    const found = readMarker(text);
    if (!found) return;
    const position = this.lines.positionOf(start);
    const suppression = { marker: found.marker, rules: found.rules, ...position };
    const target = this.lines.positionOf(start + text.length).line + 1;
    this.facts.suppressions.push(found.isForFile ? suppression : { ...suppression, target });
  }

  /** What a script with a scope of its own refers to. All of it runs when the file loads. */
  addReferences(script: Facts): void {
    const onLoad = (use: Use): Use => ({ ...use, owner: undefined });
    const passedOn = new Set([
      ...script.starExports,
      ...script.exports.flatMap(({ forwards = [] }) => forwards.map((forward) => forward.import)),
    ]);
    const imports = script.imports.map((item, index) => ({
      ...item,
      uses: passedOn.has(index) ? wholeUse(item.line) : item.uses.map(onLoad),
    }));
    Object.assign(this.facts, merged(this.facts, { ...script, imports }));
  }

  /** The facts of `main`, whose indexes stay as they are, with all that was gathered here. */
  around(main: Facts): Facts {
    return { ...main, ...merged(main, this.facts) };
  }
}

function merged(first: Facts, second: Facts): Partial<Facts> {
  return {
    imports: [...first.imports, ...second.imports],
    globs: [...first.globs, ...second.globs],
    suppressions: [...first.suppressions, ...second.suppressions],
    propertyNames: [...new Set([...first.propertyNames, ...second.propertyNames])],
    freeNames: [...new Set([...first.freeNames, ...second.freeNames])],
    traits: [...new Set([...first.traits, ...second.traits])],
  };
}
