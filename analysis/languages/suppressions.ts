import type { Suppression } from './facts.ts';

const MARKER =
  /^[\s*]*((?:deadwood|fallow)-ignore-(next-line|file)|tsr-skip|ts-remove-unused-skip)(?![\w-])(.*)/;

export interface Marker extends Pick<Suppression, 'marker' | 'rules'> {
  isForFile: boolean;
}

/** Reads the text inside a comment, in any language. A reason may follow the rules after `--`. */
export function readMarker(comment: string): Marker | undefined {
  const [, marker, reach, rest = ''] = MARKER.exec(comment) ?? [];
  if (marker === undefined) return undefined;
  const names = reach ? (rest.split(/(?:^|\s)--|:\s/)[0] ?? '') : '';
  return {
    marker,
    rules: names.match(/[a-z][\w-]*(?:\/[\w-]+\/[\w-]+)?/gi) ?? [],
    isForFile: reach === 'file',
  };
}
