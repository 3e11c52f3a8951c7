import { absolute } from '../project/config-files/data.ts';
import { isScript } from '../project/config-files/evaluator/modules.ts';
import type { Context } from './tool.ts';

const MAX_REPETITIONS = 4;

/**
 * The source files below the context's folder whose absolute paths match. A pattern that could
 * take very long is not run, and counts as matching every file that is named like a test.
 */
export function filesMatching(sources: string[], context: Context): string[] {
  if (sources.length === 0) return [];
  const patterns = sources.map(compile);
  const paths = context.project.tree.under(context.dir).filter(isScript).map(absolute);
  return paths.filter((path) => patterns.some((pattern) => pattern.test(path)));
}

function compile(source: string): RegExp {
  const bare = source.replace(/\\./g, 'x').replace(/\[[^\]]*\]/g, 'x');
  const count = (operators: RegExp): number => bare.match(operators)?.length ?? 0;
  const isTame =
    count(/[*+{]/g) <= MAX_REPETITIONS && count(/[?|]/g) <= 16 && !/\)[*+{]/.test(bare);
  try {
    // A leading `.*` changes nothing but the time that it takes.
    if (isTame) return new RegExp(source.replace(/^\.\*(?!\?)/, ''));
  } catch {
    // The tool itself would refuse it.
  }
  return /test|spec|e2e|setup/;
}
