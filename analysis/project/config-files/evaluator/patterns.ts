const MAX_LENGTH = 300;

/**
 * `text.replace(pattern, replacement)`, for patterns that can't take long: those with at most one
 * repetition, which isn't of a group, and few choices. Undefined for the others.
 */
export function replacePattern(
  text: string,
  { source, flags }: { source: string; flags: string },
  replacement: string,
): string | undefined {
  const bare = source.replace(/\\./g, 'x');
  const count = (operators: RegExp): number => bare.match(operators)?.length ?? 0;
  const isTame = count(/[*+{]/g) <= 1 && count(/[?|]/g) <= 6 && !/\)[*+{]/.test(bare);
  if (!isTame || Math.max(text.length, replacement.length) > MAX_LENGTH) return undefined;
  try {
    return text.replace(new RegExp(source, flags), replacement);
  } catch {
    return undefined;
  }
}
