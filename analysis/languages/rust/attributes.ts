import { wordsIn } from '../tree-sitter/outliner.ts';
import type { Syntax } from '../tree-sitter/syntax.ts';

export const ALLOWS_DEAD_CODE = /\b(allow|expect)\s*\([^)]*\b(dead_code|unused|warnings)\b/;

/** Attributes that hand their item to nobody. Any other may be a macro that does. */
const INERT =
  /^(cfg|cfg_attr|derive|doc|allow|expect|warn|deny|forbid|inline|cold|must_use|deprecated|repr|path|non_exhaustive|track_caller|target_feature|macro_use|async_trait(::.*)?|(tracing::)?instrument|(rustfmt|clippy)::.*)$/;
const EXPORTING = /\b(no_mangle|export_name|wasm_bindgen|pyclass|pyfunction|napi|uniffi|test)\b/;

/** The outer attributes of one item. */
export class Attributes {
  readonly names: string[];
  readonly #texts: string[];

  constructor(nodes: readonly Syntax[]) {
    this.#texts = nodes.map(({ children }) => children[0]?.text ?? '');
    this.names = this.#texts.map((text) => /^(?:unsafe\s*\(\s*)?([\w:]*)/.exec(text)?.[1] ?? '');
  }

  get isTest(): boolean {
    return this.#texts.some((text) => /^cfg\((all\()?test\b|^([\w:]*test|bench)\b/.test(text));
  }

  get derives(): string[][] {
    return this.#texts
      .flatMap((text) => /\bderive\s*\(([^)]*)/.exec(text)?.[1]?.split(',') ?? [])
      .map(wordsIn)
      .filter((path) => path.length > 0);
  }

  get paths(): string[] {
    return this.#texts.flatMap((text) => /\bpath\s*=\s*"([^"]+)"/.exec(text)?.[1] ?? []);
  }

  /** The attribute that keeps the item in use. Beside a `derive`, unknown ones are its options. */
  get keeper(): string | undefined {
    if (this.#texts.some((text) => ALLOWS_DEAD_CODE.test(text))) return '#[allow(dead_code)]';
    const hasOptions = this.derives.length > 0;
    const active = this.names.find((name, index) => {
      if (name !== 'cfg_attr') return hasOptions ? EXPORTING.test(name) : !INERT.test(name);
      return EXPORTING.test(this.#texts[index]?.replace(/^[^,]*/, '') ?? '');
    });
    return active === undefined ? undefined : `#[${active}]`;
  }
}
