import { type Content, type Html, html } from './html.ts';

export type Tone = 'error' | 'warn' | 'good' | 'plain';

export interface Column<Row> {
  title: string;
  cell(row: Row): Content;
  /** `main` takes the spare width, and on a narrow screen a line of its own. */
  kind?: 'main' | 'number';
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US');
}

export function badge(tone: Tone, label: string): Html {
  return html`<span class="badge ${tone}">${label}</span>`;
}

export function card(title: string, body: Content, aside?: Content): Html {
  return html`<section class="card">
    <div class="heading">
      <h2>${title}</h2>
      <span class="muted">${aside}</span>
    </div>
    ${body}
  </section>`;
}

/** A row of headline figures. */
export function figures(items: { label: string; value: number | string; tone?: Tone }[]): Html {
  const boxes = items.map(
    ({ label, value, tone = 'plain' }) =>
      html`<div>
        <dt>${label}</dt>
        <dd class="${tone}">${typeof value === 'number' ? formatNumber(value) : value}</dd>
      </div>`,
  );
  return html`<dl class="figures">${boxes}</dl>`;
}

export function emptyNote(text: string): Html {
  return html`<p class="empty">${text}</p>`;
}

/** On a narrow screen each row becomes a block, with the titles beside its numbers. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Html {
  const titles = columns.map(({ title, kind }) => html`<th class="${kind}">${title}</th>`);
  const cellsOf = (row: Row): Html[] =>
    columns.map(
      ({ title, kind, cell }) => html`<td class="${kind}" data-title="${title}">${cell(row)}</td>`,
    );
  const lines = rows.map(
    (row) =>
      html`<tr>
        ${cellsOf(row)}
      </tr>`,
  );
  return html`<table>
    <thead>
      <tr>
        ${titles}
      </tr>
    </thead>
    <tbody>
      ${lines}
    </tbody>
  </table>`;
}

/** A labelled list of choices. The first stands for "any", and has the empty value. */
export function select(name: string, choices: [value: string, label: string][], chosen = ''): Html {
  const options = choices.map(
    ([value, label]) =>
      html`<option value="${value}" ${value === chosen && 'selected'}>${label}</option>`,
  );
  return html`<select name="${name}" aria-label="${name}">
    ${options}
  </select>`;
}
