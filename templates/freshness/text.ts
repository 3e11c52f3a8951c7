// The freshness report for a terminal, a program and a spreadsheet.
import { toCsv } from '../csv.ts';
import { toJson } from '../json.ts';
import { aligned, type Palette, spaced, toText } from '../terminal.ts';
import { clip, count, visible } from '../wording.ts';
import {
  type FreshnessReport,
  type FreshnessRow,
  rollUpsOf,
  STATUSES,
  tallyOf,
  updateTextOf,
  versionOf,
} from './report.ts';

const COLOURS = {
  overdue: 'red',
  due: 'yellow',
  behind: 'yellow',
  unknown: 'dim',
  current: 'green',
} as const;
const HEADER = ['Package', 'In use', 'Latest', 'Age', 'Files', 'Owner', 'Status', 'Update'];

export function renderFreshness(
  { dependencies, diagnostics }: FreshnessReport,
  palette: Palette,
): string {
  const cellsOf = (row: FreshnessRow): string[] => [
    ...[row.name, versionOf(row), row.latest ?? ''].map(visible),
    row.ageDays === undefined ? '' : `${row.ageDays} d`,
    String(row.users.length),
    visible(row.owners.join(' ')),
    palette[COLOURS[row.status]](row.status),
    updateTextOf(row),
  ];
  const table = aligned([HEADER.map(palette.bold), ...dependencies.map(cellsOf)]);
  const deprecations = dependencies.flatMap(({ name, version, deprecated }) =>
    deprecated ? visible(`${name}@${version} is deprecated: ${clip(deprecated, 200)}`) : [],
  );
  const tally = tallyOf(dependencies);
  const counts = STATUSES.filter((status) => tally[status] > 0).map(
    (status) => `${tally[status]} ${status}`,
  );
  const notes = diagnostics.map(({ path, message }) => visible(`${path}: ${message}`));
  if (tally.total === 0) return toText([...notes, 'No dependency comes from a registry.']);
  return toText(
    spaced([
      table,
      deprecations,
      notes,
      [`${count(tally.total, 'package')}: ${counts.join(', ')}.`],
    ]),
  );
}

export function renderFreshnessJson(report: FreshnessReport): string {
  return toJson({ ...report, summary: tallyOf(report.dependencies), ...rollUpsOf(report) });
}

const COLUMNS = [
  'name',
  'version',
  'isLocked',
  'latest',
  'ageDays',
  'status',
  'kind',
  'target',
  'since',
  'due',
  'policy',
  'isDev',
  'owners',
  'manifests',
  'users',
  'deprecated',
  'cause',
] as const;

export function renderFreshnessCsv({ dependencies }: FreshnessReport): string {
  const rows = dependencies.map((row) => ({ ...row, ...row.update, users: row.users.length }));
  return toCsv([
    COLUMNS,
    ...rows.map((row) => COLUMNS.map((column) => [row[column]].flat().join(' '))),
  ]);
}
