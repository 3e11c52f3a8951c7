const NAME = String.raw`(?:@[\w.~*-]+/)?[\w.~*-]+`;
// In `a@>1`, `a@1 >2` and `a@1||>2` the `>` is part of the range.
const SELECTOR = String.raw`(${NAME})(?:@(?:[^>]|(?<=[ |@])>)*?)?`;
const OVERRIDE_KEY = new RegExp(`^(?:${SELECTOR}(?<![ |@])>)?${SELECTOR}(?::[a-z]+)?$`);

/** The package names in `name`, `name@range` or `parent>name`. They may hold `*`. */
export function parseOverrideKey(key: string): { parent?: string; target: string } | undefined {
  const [, parent, target] = OVERRIDE_KEY.exec(key) ?? [];
  return target === undefined ? undefined : { parent, target };
}
