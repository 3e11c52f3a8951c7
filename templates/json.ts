import type { ReviewReport, ScanReport } from './report.ts';

const VERSION = 1;

/** The public JSON. Fields may be added to it, and never renamed or removed. */
export function renderJson(report: ScanReport | ReviewReport): string {
  const { verdict, diagnostics, regression, baseline } = report;
  const body = report.kind === 'scan' ? { findings: report.findings } : reviewBody(report);
  const json = { version: VERSION, verdict, ...body, diagnostics, regression, baseline };
  return `${JSON.stringify(json, null, 2)}\n`;
}

function reviewBody({
  base,
  head,
  introduced,
  fixed,
  inherited,
  comments,
  hidden,
}: ReviewReport): object {
  return {
    base,
    head,
    introduced,
    fixed,
    inherited,
    comments: comments.map(({ path, side, line, startLine, body, fingerprints }) => {
      return { path, side, line, startLine, body, fingerprints };
    }),
    hidden,
  };
}
