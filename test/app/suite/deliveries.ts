import { createHmac } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { hold } from '../../support/app-github.ts';
import { AppProcess, until } from '../../support/app.ts';
import { pullRequestEvent } from '../../support/github/events.ts';
import { unused } from '../../support/app-shop.ts';
import type { World } from './world.ts';

const MERGE_BASE = /\/compare\//;

/** `afterKill` may hurry the database along in noticing a dead worker. */
export function deliverySuite(world: World, afterKill = async () => {}) {
  describe('deliveries', () => {
    it('stores nothing that is forged or malformed, and says what is wrong', async () => {
      const event = pullRequestEvent(world.addShop().openPull({}));
      const post = async (body: string, secret = world.github.app.webhookSecret) => {
        const signature = createHmac('sha256', secret).update(body).digest('hex');
        const headers = {
          'x-github-event': 'pull_request',
          'x-github-delivery': 'odd',
          'x-hub-signature-256': `sha256=${signature}`,
        };
        const response = await fetch(world.github.app.webhookUrl, {
          method: 'POST',
          headers,
          body,
        });
        return `${response.status} ${await response.text()}`;
      };
      expect(await post(JSON.stringify(event), 'development')).toMatch(/^401 .*WEBHOOK_SECRET/);
      expect(await post('{')).toMatch(/^400 .*not JSON/);
      expect(await post(JSON.stringify({ ...event, pull_request: {} }))).toMatch(
        /^400 .*pull_request.number/,
      );
      expect((await world.app.get('/dashboard/jobs')).text).not.toContain('"odd"');
    });

    it('does a repeated delivery once, and reviews the present head for a late one', async () => {
      const pull = world.addShop().openPull(unused('rebate'));
      const late = pullRequestEvent(pull);
      pull.push(unused());
      const first = await world.play('pull_request', late);
      const second = await world.play('pull_request', late, first.guid);
      expect([first.status_code, second.status_code]).toEqual([202, 200]);
      expect(pull.repository.checks).toMatchObject([
        { head_sha: pull.head, conclusion: 'success' },
      ]);
    });

    it('runs one job for a pull request at a time, and publishes only its newest head', async () => {
      const pull = world.addShop().openPull(unused('first'));
      const gate = hold(world.github, MERGE_BASE);
      await world.announce(pull);
      await gate.reached;
      pull.push(unused('second'));
      const replaced = await world.announce(pull, 'synchronize');
      pull.push(unused('third'));
      await world.announce(pull, 'synchronize');
      // The second worker is free, as another pull request shows.
      const other = world.addShop().openPull({});
      await world.announce(other);
      await until(() => other.check?.conclusion, 'the other review');
      expect(pull.check).toBeUndefined();

      gate.release();
      await world.app.idle();
      expect(pull.repository.checks.map(({ conclusion }) => conclusion)).toEqual([
        'cancelled',
        'failure',
      ]);
      expect(pull.reviewComments).toMatchObject([{ body: expect.stringContaining('third') }]);
      expect(world.outcomesOf(replaced)).toEqual([]);
    });

    it('keeps the check open while it retries, and then ends it with the cause', async () => {
      const pull = world.addShop().openPull(unused('rebate'));
      world.github.faults.add(MERGE_BASE, { status: 401, message: 'Bad credentials', times: 99 });
      const delivery = await world.review(pull);
      expect(world.outcomesOf(delivery)).toEqual(['retried', 'retried', 'failed']);
      expect(pull.repository.checks).toMatchObject([{ conclusion: 'failure' }]);
      expect(pull.check?.output.summary).toContain('Bad credentials');

      world.github.faults.clear();
      await world.play('pull_request', delivery.payload, delivery.guid);
      expect(pull.comments).toHaveLength(1);
    });

    it('waits out a rate limit in the queue, not in a worker', async () => {
      const pull = world.addShop().openPull(unused('rebate'));
      world.github.faults.add(MERGE_BASE, { status: 429, headers: { 'retry-after': '3000' } });
      await world.announce(pull);
      await until(() => world.app.metric('queue_jobs{state="retrying"}'), 'the job to step back');
      expect(await world.app.metric('queue_jobs{state="running"}')).toBe(0);
      expect(pull.check?.status).toBe('in_progress');

      await world.review(pull, 'synchronize');
      expect(pull.repository.checks).toMatchObject([{ conclusion: 'failure' }]);
    });

    it('resumes after SIGKILL, closes the check that was left, and asks for what it missed', async () => {
      const shop = world.addShop();
      const [running, missed] = [shop.openPull(unused('first')), shop.openPull(unused('missed'))];
      const gate = hold(world.github, MERGE_BASE);
      await world.announce(running);
      await gate.reached;
      await world.app.stop('SIGKILL');
      gate.release();
      running.push(unused('second'));
      expect((await world.announce(missed)).status_code).toBe(0);

      await afterKill();
      await world.app.start();
      await until(() => running.check?.conclusion && missed.check?.conclusion, 'both reviews');
      expect(shop.checks.map(({ conclusion }) => conclusion)).toEqual([
        'cancelled',
        'failure',
        'failure',
      ]);
      await world.app.idle();
    });

    it('drains on SIGTERM: it takes deliveries, lets jobs go on, and hands back one that is stuck', async () => {
      const shop = world.addShop();
      const [stuck, late] = [shop.openPull(unused('stuck')), shop.openPull(unused('late'))];
      const gate = hold(world.github, MERGE_BASE);
      await world.announce(stuck);
      await gate.reached;
      const exiting = world.app.stop('SIGTERM');
      await until(async () => (await world.app.get('/ready')).status === 503, 'the drain');
      expect((await world.announce(late)).status_code).toBe(202);
      expect(await exiting).toBe(0);
      expect([stuck.check?.status, late.check]).toEqual(['in_progress', undefined]);

      gate.release();
      await world.app.start();
      await world.app.idle();
      expect(shop.checks.map(({ conclusion }) => conclusion)).toEqual(['failure', 'failure']);
    });

    it('refuses a second process on its data folder', async () => {
      const second = await new AppProcess({ ...world.app.env, PORT: undefined }).spawn();
      expect(await second.exited).toBe(2);
      expect(second.stderr).toContain(`Another Deadwood process is using ${world.app.dataDir}`);
    });
  });
}
