import type { Doubt } from '../finding.ts';
import type { Module } from '../graph/modules.ts';
import { isFixture, isSampleData } from '../project/conventions.ts';

const IN_SAMPLE_DATA: Doubt = {
  factor: 0.3,
  reason: 'It lies in sample data, which is often wrong on purpose.',
};

/** What makes any finding in a file less certain. */
export function doubtsAboutPlace(path: string): Doubt[] {
  return isSampleData(path) ? [IN_SAMPLE_DATA] : [];
}

/** What makes "nothing uses this" less certain for a piece of code. */
export function doubtsAboutCode(module: Module, code?: { isDecorated?: boolean }): Doubt[] {
  const doubts = isFixture(module.path) ? [IN_SAMPLE_DATA] : [];
  if (module.has('generated')) {
    doubts.push({ factor: 0.4, reason: 'Its file is generated, so it would come back.' });
  }
  if (module.has('eval')) {
    doubts.push({ factor: 0.7, reason: 'Its file evaluates code from strings.' });
  }
  if (code?.isDecorated) {
    doubts.push({ factor: 0.6, reason: 'It has a decorator, which may hand it to a framework.' });
  }
  return doubts;
}
