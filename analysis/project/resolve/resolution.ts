/** What a specifier leads to. Conditions and platforms can make that several things at once. */
export interface Resolution {
  files: string[];
  packages: PackageReference[];
  /** `file`: it names a file that isn't there. `alias`: nothing says what its prefix means. */
  missing?: 'file' | 'alias';
}

export interface PackageReference {
  name: string;
  /** It counts as used where it is listed, and need not be. */
  isOptional?: boolean;
  /** An alias leads to its sources, so here it works without being listed. */
  isAliased?: boolean;
}

/** It exists, or may well, but not in the tree. */
export const ELSEWHERE: Resolution = { files: [], packages: [] };
export const MISSING: Resolution = { files: [], packages: [], missing: 'file' };

export function toFiles(files: string[]): Resolution {
  return { files, packages: [] };
}

/** All that any of them leads to. It is missing only if every one is. */
export function merge(resolutions: readonly Resolution[]): Resolution {
  const [first = ELSEWHERE] = resolutions;
  if (resolutions.length <= 1) return first;
  return {
    files: [...new Set(resolutions.flatMap(({ files }) => files))],
    packages: resolutions.flatMap(({ packages }) => packages),
    missing: resolutions.every(({ missing }) => missing) ? first.missing : undefined,
  };
}
