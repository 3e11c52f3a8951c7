// Pieces that the definitions' file patterns share.

/** The extensions of a config that is a script. */
export const SCRIPT = '{js,mjs,cjs,ts,mts,cts}';

/** The extensions of source files. */
export const SOURCE = '{js,jsx,mjs,cjs,ts,tsx,mts,cts}';

/** The files that cosmiconfig, lilconfig and their kin search for a tool of this name. */
export function rcFiles(name: string): string[] {
  const rc = `${name}rc{,.json,.jsonc,.json5,.yaml,.yml,.toml,.js,.mjs,.cjs,.ts,.mts,.cts}`;
  return [`.${rc}`, `.config/${rc}`, `${name}.config.${SCRIPT}`];
}
