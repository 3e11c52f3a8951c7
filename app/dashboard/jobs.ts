import { type Content, type Html, html, linkTo } from '../../templates/html/html.ts';
import {
  badge,
  card,
  emptyNote,
  figures,
  select,
  table,
  type Tone,
} from '../../templates/html/parts.ts';
import type { Job } from '../queue/job.ts';
import { backlogOf, type JobRecord, recentJobs } from '../queue/status.ts';
import { ago, duration, fieldOf, frame, type View } from './frame.ts';

const MAX_JOBS = 100;
const STATES: Record<JobRecord['state'], [Tone, string]> = {
  created: ['plain', 'waiting'],
  active: ['warn', 'running'],
  retry: ['warn', 'retrying'],
  completed: ['good', 'done'],
  cancelled: ['plain', 'replaced'],
  failed: ['error', 'failed'],
};

export async function jobsPage(view: View): Promise<string> {
  const state = fieldOf(view, 'state');
  const backlog = await backlogOf(view.db);
  const jobs = await recentJobs(view.db, { limit: MAX_JOBS, state: state || undefined });
  const states = Object.entries(STATES).map(([value, [, label]]): [string, string] => [
    value,
    label,
  ]);
  const filter = html`<form class="filter" role="search">
    ${select('state', [['', 'Any state'], ...states], state)}<button>Filter</button>
  </form>`;
  return frame(view, 'Jobs', [
    html`<h1>Jobs</h1>`,
    figures([
      { label: 'Running', value: backlog.running },
      { label: 'Waiting', value: backlog.waiting },
      { label: 'Retrying', value: backlog.retrying, tone: backlog.retrying > 0 ? 'warn' : 'plain' },
      { label: 'Longest wait', value: duration(backlog.oldestSeconds) },
    ]),
    card('Recent jobs', [filter, jobsTable(view, jobs)], `The newest ${MAX_JOBS}`),
  ]);
}

export function jobsTable({ serverUrl }: View, jobs: readonly JobRecord[]): Html {
  if (jobs.length === 0) return emptyNote('No jobs.');
  const describe = ({ job, note, attempts }: JobRecord): Html =>
    html`${subjectOf(job, serverUrl)}
      <div class="muted">${attempts > 1 && `Attempt ${attempts}. `}${note}</div>`;
  return table<JobRecord>(
    [
      { title: 'State', cell: ({ state }) => badge(...STATES[state]) },
      { title: 'Job', kind: 'main', cell: describe },
      {
        title: 'Delivery',
        cell: ({ job }) =>
          html`<code class="muted" title="${job.delivery}">${job.delivery.slice(0, 8)}</code>`,
      },
      {
        title: 'Took',
        kind: 'number',
        cell: ({ seconds }) => seconds !== null && duration(seconds),
      },
      { title: 'Queued', kind: 'number', cell: ({ createdAt }) => ago(createdAt) },
    ],
    jobs,
  );
}

function subjectOf(job: Job, serverUrl: string): Content {
  if (job.kind === 'forget') return `Delete data of installation ${job.installationId}`;
  const { id, fullName } = job.repository;
  const repository = linkTo(`/dashboard/repositories/${id}`, fullName);
  if (job.kind === 'scan') return ['Scan ', repository];
  if ('head' in job) {
    const verb = job.kind === 'rerun' ? 'Re-run' : 'Review merge group';
    return [`${verb} ${job.head.slice(0, 7)} of `, repository];
  }
  const pull = linkTo(`${serverUrl}/${fullName}/pull/${job.pull}`, `#${job.pull}`);
  const verb = job.kind === 'review' ? 'Review' : html`<code>${job.command.name}</code> on`;
  return [verb, ' ', repository, ' ', pull];
}
