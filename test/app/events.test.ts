import { expect, it } from 'vitest';
import { jobsFor } from '../../app/web/events.ts';

const base = {
  installation: { id: 1 },
  repository: { id: 2, full_name: 'acme/shop', default_branch: 'main' },
};

function commandOf(body: string, { type = 'User', isPull = true } = {}) {
  const issue = { number: 3, ...(isPull && { pull_request: {} }) };
  const comment = { id: 4, body, user: { login: 'ada', type } };
  const payload = { ...base, action: 'created', issue, comment };
  return jobsFor({ id: 'delivery', name: 'issue_comment', payload })[0]?.command;
}

it.each([
  ['/deadwood fix', { name: 'fix' }],
  ['  /Deadwood RECHECK\r\nplease', { name: 'recheck' }],
  [
    '/deadwood accept used by\nthe next\0 change',
    { name: 'accept', reason: 'used by the next\\u0000 change', commentId: 4 },
  ],
  ['/deadwood accept', { name: 'help' }],
  ['/deadwood fixes', { name: 'help' }],
  ['/deadwood', { name: 'help' }],
  ['/deadwoods fix', undefined],
  ['> /deadwood fix', undefined],
  ['Try /deadwood fix', undefined],
])('reads the comment %j', (body, command) => {
  expect(commandOf(body)).toEqual(command);
});

it('takes no command from a bot, or from an issue', () => {
  expect(commandOf('/deadwood fix', { type: 'Bot' })).toBeUndefined();
  expect(commandOf('/deadwood fix', { isPull: false })).toBeUndefined();
});

it.each([
  ['ping', { zen: 'Hello' }],
  ['constructor', base],
  ['pull_request', { ...base, action: 'labeled' }],
  ['check_suite', { ...base, action: 'requested' }],
  ['push', { ...base, ref: 'refs/tags/main' }],
  ['push', { ...base, ref: 'refs/heads/main', deleted: true }],
])('has no work for %s %#', (name, payload) => {
  expect(jobsFor({ id: 'delivery', name, payload })).toEqual([]);
});
