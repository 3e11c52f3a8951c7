import type { RunOptions } from '../review/options.ts';
import type { Layout } from '../templates/grouping.ts';
import type { ReviewReport, ScanReport } from '../templates/report.ts';
import type { Palette } from '../templates/terminal.ts';

type Render = (
  report: ScanReport | ReviewReport,
  layout: Layout,
  palette: Palette,
) => string | Promise<string>;

export interface Format {
  load(): Promise<Render>;
  /** What it needs that a report leaves out unless asked. */
  extras?: RunOptions['extras'];
  onPlugins?: RunOptions['onPlugins'];
  /** The flags of layout that it follows. */
  follows?: (keyof Layout)[];
  /** Without this, the diagnostics go to stderr. */
  holdsDiagnostics?: boolean;
  /** Its lines are meant to be read as commands by a CI runner. */
  isVerbatim?: boolean;
}

/** The first is the default. */
export const FORMATS = {
  human: {
    load: async () => (await import('../templates/human.ts')).renderHuman,
    follows: ['top', 'groupBy', 'summary'],
    holdsDiagnostics: true,
  },
  compact: {
    load: async () => (await import('../templates/compact.ts')).renderCompact,
    follows: ['top', 'groupBy', 'summary'],
  },
  json: {
    load: async () => (await import('../templates/json.ts')).renderJson,
    extras: ['actions'],
    follows: ['top', 'groupBy', 'summary'],
    holdsDiagnostics: true,
  },
  sarif: {
    load: async () => (await import('../templates/sarif.ts')).renderSarif,
    extras: ['actions', 'lineHashes'],
  },
  markdown: {
    load: async () => {
      const { renderSummary } = await import('../templates/summary.ts');
      return (report) => `${renderSummary(report, { maxBytes: Infinity }).trimEnd()}\n`;
    },
    holdsDiagnostics: true,
  },
  codeclimate: {
    load: async () => (await import('../templates/codeclimate.ts')).renderCodeClimate,
  },
  annotations: {
    load: async () => (await import('../templates/annotations.ts')).renderAnnotations,
    isVerbatim: true,
  },
  csv: {
    load: async () => (await import('../templates/csv.ts')).renderCsv,
    follows: ['top', 'groupBy'],
  },
  html: {
    load: async () => (await import('../templates/html/report.ts')).renderHtml,
    extras: ['health'],
    holdsDiagnostics: true,
  },
  badge: {
    load: async () => (await import('../templates/badge.ts')).renderBadge,
    extras: ['health'],
  },
} satisfies Record<string, Format>;
