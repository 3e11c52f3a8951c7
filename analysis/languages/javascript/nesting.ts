/** The native parser overflows its stack some way past this, and takes the process with it. */
const MAX_DEPTH = 2500;

export const TOO_DEEP = { message: 'Its syntax is nested too deeply', offset: 0 };

const STEPS = new Int8Array(128);
for (const bracket of '([{') STEPS[bracket.charCodeAt(0)] = 1;
for (const bracket of ')]}') STEPS[bracket.charCodeAt(0)] = -1;

/** Counts the brackets in strings and comments too, which are as good as balanced. */
export function nestsTooDeeply(text: string): boolean {
  if (text.length <= MAX_DEPTH) return false;
  let depth = 0;
  for (let index = 0; index < text.length && depth <= MAX_DEPTH; index++) {
    depth += STEPS[Math.min(text.charCodeAt(index), STEPS.length - 1)] ?? 0;
  }
  return depth > MAX_DEPTH;
}
