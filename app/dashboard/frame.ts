// What the dashboard's pages share.
import { type Content, type Html, html, linkTo } from '../../templates/html/html.ts';
import { page } from '../../templates/html/page.ts';
import { formatNumber } from '../../templates/html/parts.ts';
import type { Queryable } from '../store/database.ts';
import { type Listed, PAGE_SIZE } from './queries.ts';

const UNITS = { d: 86_400, h: 3600, min: 60 };

export interface View {
  db: Queryable;
  url: URL;
  /** The address of GitHub, for links. */
  serverUrl: string;
}

export function frame({ url }: View, title: string, body: Content): string {
  const isJobs = url.pathname === '/dashboard/jobs';
  const navigation = html`
    <a href="/dashboard" aria-current="${isJobs ? 'false' : 'page'}">Repositories</a>
    <a href="/dashboard/jobs" aria-current="${isJobs ? 'page' : 'false'}">Jobs</a>
    <form method="post" action="/dashboard/sign-out"><button>Sign out</button></form>
  `;
  return page({ title, navigation, body });
}

export function signInPage({ wasWrong }: { wasWrong: boolean }): string {
  const body = html`<form class="card dialog" method="post">
    <h1>Sign in</h1>
    <label for="token">Operator token</label>
    <input
      id="token"
      name="token"
      type="password"
      autocomplete="current-password"
      required
      autofocus
    />
    ${wasWrong && html`<p class="error" role="alert">That is not the operator token.</p>`}
    <button>Sign in</button>
    <p class="muted">It is the value of <code>DEADWOOD_OPERATOR_TOKEN</code> on this server.</p>
  </form>`;
  return page({ title: 'Sign in', body });
}

/** A field of the query string. PostgreSQL refuses a NUL in text. */
export function fieldOf({ url }: View, name: string): string {
  return (url.searchParams.get(name) ?? '').replaceAll('\0', '').trim();
}

export function pageNumberOf(view: View): number {
  return Number(/^[1-9]\d{0,5}$/.exec(fieldOf(view, 'page'))?.[0] ?? 1);
}

export function pager(view: View, rows: Listed<unknown>, anchor = ''): Html | false {
  const number = pageNumberOf(view);
  const total = rows[0]?.total ?? 0;
  const first = (number - 1) * PAGE_SIZE + 1;
  const last = first + rows.length - 1;
  const step = (label: string, to: number, isThere: boolean): Html => {
    const query = new URLSearchParams(view.url.searchParams);
    query.set('page', String(to));
    return html`<span>${linkTo(isThere ? `?${query}${anchor}` : undefined, label)}</span>`;
  };
  return (
    total > PAGE_SIZE &&
    html`<div class="pager muted">
      ${step('← Previous', number - 1, number > 1)}
      <span>${formatNumber(first)}–${formatNumber(last)} of ${formatNumber(total)}</span>
      ${step('Next →', number + 1, last < total)}
    </div>`
  );
}

export function duration(seconds: number): string {
  const unit = Object.entries(UNITS).find(([, length]) => seconds >= length);
  if (unit) return `${Math.floor(seconds / unit[1])} ${unit[0]}`;
  return `${seconds.toFixed(seconds < 10 && seconds > 0 ? 1 : 0)} s`;
}

export function ago(moment: Date | string): Html {
  const date = new Date(moment);
  const seconds = (Date.now() - Number(date)) / 1000;
  const text = seconds < 60 ? 'just now' : `${duration(seconds)} ago`;
  return html`<time datetime="${date.toISOString()}" title="${date.toUTCString()}">${text}</time>`;
}
