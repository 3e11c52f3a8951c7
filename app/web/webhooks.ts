// Probot's own middleware answers 202 after nine seconds, whether or not the job is stored. Here
// only a stored job is acknowledged, so GitHub records any other delivery as failed.
import type { IncomingMessage } from 'node:http';
import type { Probot } from 'probot';
import { getDotPath, isValiError } from 'valibot';
import type { Log } from '../log.ts';
import type { Metrics } from '../metrics.ts';
import type { Queue } from '../queue/queue.ts';
import { MEGABYTE } from '../settings.ts';
import { jobsFor } from './events.ts';
import { plain, readBody, type Route } from './http.ts';

// GitHub sends nothing larger.
const MAX_PAYLOAD_BYTES = 25 * MEGABYTE;

const STATUS = { queued: 202, repeated: 200, ignored: 200, invalid: 400, forged: 401, failed: 503 };

interface Result {
  result: keyof typeof STATUS;
  reason?: string;
}

interface Receiver {
  probot: Probot;
  queue: Queue;
  metrics: Metrics;
  log: Log;
}

export function webhookRoute(receiver: Receiver): Route {
  const { probot, metrics } = receiver;
  // An App that Probot's set-up has registered delivers to the root.
  const paths = [probot.webhookPath, '/'];
  return async (request, url) => {
    if (request.method !== 'POST' || !paths.includes(url.pathname)) return undefined;
    const stopTimer = metrics.webhookSeconds.startTimer();
    const id = String(request.headers['x-github-delivery'] ?? '');
    const name = String(request.headers['x-github-event'] ?? '');
    const log = receiver.log.child({ delivery: id.slice(0, 100), event: name.slice(0, 100) });
    const { result, reason } = await receive(request, { id, name }, { ...receiver, log });
    metrics.webhooks.inc({ result });
    const level = STATUS[result] < 400 ? 'info' : 'warn';
    log[level]({ result, reason, ms: Math.round(stopTimer() * 1000) }, 'Webhook answered');
    return plain(STATUS[result], reason ?? result);
  };
}

async function receive(
  request: IncomingMessage,
  { id, name }: { id: string; name: string },
  { probot, queue, log }: Receiver,
): Promise<Result> {
  const signature = request.headers['x-hub-signature-256'];
  if (typeof signature !== 'string') return { result: 'forged', reason: 'There is no signature.' };
  const body = await readBody(request, MAX_PAYLOAD_BYTES);
  if (!body) return { result: 'invalid', reason: 'The payload is empty or over 25 MB.' };
  if (!signature || !(await probot.webhooks.verify(body, signature))) {
    return { result: 'forged', reason: 'The signature does not match WEBHOOK_SECRET.' };
  }
  if (!/^[\w-]{1,100}$/.test(id)) return { result: 'invalid', reason: 'There is no delivery id.' };
  try {
    const jobs = jobsFor({ id, name, payload: JSON.parse(body) });
    if (jobs.length === 0) return { result: 'ignored' };
    return { result: (await queue.add(jobs)) > 0 ? 'queued' : 'repeated' };
  } catch (err) {
    if (err instanceof SyntaxError)
      return { result: 'invalid', reason: 'The payload is not JSON.' };
    if (isValiError(err)) {
      return {
        result: 'invalid',
        reason: `The payload has no valid ${getDotPath(err.issues[0])}.`,
      };
    }
    log.error({ err }, 'Could not store a job');
    return { result: 'failed', reason: 'The job could not be stored.' };
  }
}
