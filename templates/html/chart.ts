// Charts as inline SVG. Shapes stretch with the page; text is placed in percent, so it never does.
import { type Html, html, linkTo } from './html.ts';
import { formatNumber } from './parts.ts';

export interface Point {
  at: Date;
  errors: number;
  warnings: number;
}

export interface Bar {
  label: string;
  value: number;
  url?: string;
}

/** Errors with warnings stacked on them, from the first point up to `end`. Points are in order. */
export function historyChart(points: readonly Point[], end: Date): Html {
  const step = stepFor(Math.max(...points.map(totalOf)) / 4);
  const start = points[0]?.at ?? end;
  const span = Math.max(Number(end) - Number(start), 1);
  const xs = points.map(({ at }) => Math.min((100 * (Number(at) - Number(start))) / span, 100));
  const yOf = (value: number): number => round(100 - (100 * value) / (step * 4));
  const outline = (valueOf: (point: Point) => number): string =>
    points
      .map(
        (point, i) => `${i ? 'H' : 'M'}${round(xs[i] ?? 0)}${i ? 'V' : ' '}${yOf(valueOf(point))}`,
      )
      .join('') + 'H100';
  const series = (tone: string, path: string): Html =>
    html`<path class="area ${tone}" d="${path}V100H0Z" /><path class="line ${tone}" d="${path}" />`;
  const grid = [0, 1, 2, 3, 4].map((index) => {
    const y = `${yOf(step * index)}%`;
    return html`<line x1="0" x2="100%" y1="${y}" y2="${y}" />
      <text x="-8" y="${y}" dy="4" text-anchor="end">${formatNumber(step * index)}</text>`;
  });
  const dates = ['start', 'middle', 'end'].map((anchor, index) => {
    const label = momentOf(new Date(Number(start) + (span * index) / 2), span);
    return html`<text x="${index * 50}%" y="100%" dy="20" text-anchor="${anchor}">${label}</text>`;
  });
  const hints = points.map(
    ({ at, errors, warnings }, i) =>
      html`<rect
        x="${round(xs[i] ?? 0)}"
        width="${round((xs[i + 1] ?? 100) - (xs[i] ?? 0))}"
        height="100"
      >
        <title>${momentOf(at, 0)}: errors ${errors}, warnings ${warnings}</title>
      </rect>`,
  );
  return html`<div class="chart">
    <svg role="img" aria-label="Errors and warnings over time">
      ${grid}${dates}
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">
        ${series('warn', outline(totalOf))}
        ${series(
          'error',
          outline(({ errors }) => errors),
        )}
        ${hints}
      </svg>
    </svg>
  </div>`;
}

export function historyLegend(): Html {
  return html`<span class="key error">Errors</span> <span class="key warn">Warnings</span>`;
}

/** A trend the size of a word. It spans its own least and greatest values. */
export function sparkline(values: readonly number[]): Html {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = values.map((value, index) => {
    const y = high === low ? 12 : 22 - (20 * (value - low)) / (high - low);
    return `${round((96 * index) / Math.max(values.length - 1, 1))},${round(y)}`;
  });
  return html`<svg class="sparkline" viewBox="0 0 96 24" aria-hidden="true">
    <polyline points="${points.join(' ')}" />
  </svg>`;
}

/** Amounts side by side, the greatest first. */
export function barList(bars: readonly Bar[]): Html {
  const sorted = bars.toSorted((a, b) => b.value - a.value);
  const items = sorted.map(
    ({ label, value, url }) =>
      html`<li>
        <span>${linkTo(url, label)}</span><b>${formatNumber(value)}</b>
        <progress max="${sorted[0]?.value}" value="${value}" aria-hidden="true"></progress>
      </li>`,
  );
  return html`<ul class="bars">
    ${items}
  </ul>`;
}

function totalOf({ errors, warnings }: Point): number {
  return errors + warnings;
}

/** The least round whole number that is not below `rough`. */
function stepFor(rough: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(rough, 1)));
  const steps = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8].map((factor) => factor * magnitude);
  return steps.find((step) => Number.isInteger(step) && step >= rough) ?? 10 * magnitude;
}

function momentOf(date: Date, spanMs: number): string {
  const day = { month: 'short', day: 'numeric', timeZone: 'UTC' } as const;
  const time = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
  const isShort = spanMs < 3 * 86_400_000;
  return date.toLocaleString('en-US', isShort ? { ...day, ...time } : { ...day, year: 'numeric' });
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}
