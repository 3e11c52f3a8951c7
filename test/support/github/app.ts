// GitHub's side of an App: its key, its installations' tokens, and its webhook deliveries.
import { createHmac, generateKeyPairSync, randomUUID, verify } from 'node:crypto';
import { found, paged, Refusal } from '../http.ts';
import { nextId, type Permissions, type User } from './model.ts';
import { allows, WRITE } from './permissions.ts';
import type { Routes } from './route.ts';
import type { GitHub } from './server.ts';

interface Delivery {
  id: number;
  guid: string;
  event: string;
  action: string | null;
  delivered_at: string;
  redelivery: boolean;
  status: string;
  status_code: number;
  payload: object;
}

let key: string | undefined;

export class App {
  readonly id = 1;
  readonly slug = 'deadwood';
  readonly user: User = { id: 7, login: 'deadwood[bot]', type: 'Bot' };
  readonly webhookSecret = 'webhook-secret';
  /** Where `deliver` posts. */
  webhookUrl = '';
  /** What every installation has granted. */
  permissions: Permissions = { ...WRITE, merge_queues: 'read' };
  readonly deliveries: Delivery[] = [];
  readonly #github: GitHub;

  constructor(github: GitHub) {
    this.#github = github;
  }

  get privateKey() {
    key ??= generateKeyPairSync('rsa', { modulusLength: 2048 })
      .privateKey.export({ type: 'pkcs8', format: 'pem' })
      .toString();
    return key;
  }

  /** The variables that point Probot at the stand-in. */
  get environment() {
    return {
      APP_ID: String(this.id),
      PRIVATE_KEY: this.privateKey,
      WEBHOOK_SECRET: this.webhookSecret,
      GHE_HOST: new URL(this.#github.origin).host,
      GHE_PROTOCOL: 'http',
    };
  }

  verify(jwt: string) {
    const [header, claims = '', signature = ''] = jwt.split('.');
    const signed = Buffer.from(`${header}.${claims}`);
    if (!verify('sha256', signed, this.privateKey, Buffer.from(signature, 'base64url'))) {
      throw new Refusal(401, 'A JSON web token could not be decoded');
    }
  }

  /** Posts a signed webhook, once, and records how that went. */
  async deliver(event: string, payload: object, guid: string = randomUUID()) {
    const body = JSON.stringify(payload);
    const signature = createHmac('sha256', this.webhookSecret).update(body).digest('hex');
    const headers = {
      'content-type': 'application/json',
      'x-github-event': event,
      'x-github-delivery': guid,
      'x-hub-signature-256': `sha256=${signature}`,
    };
    const signal = AbortSignal.timeout(10_000);
    const status_code = await fetch(this.webhookUrl, {
      method: 'POST',
      headers,
      body,
      signal,
    }).then(
      (response) => response.text().then(() => response.status),
      () => 0,
    );
    const delivery = {
      id: nextId(),
      guid,
      event,
      action: 'action' in payload ? String(payload.action) : null,
      delivered_at: new Date().toISOString(),
      redelivery: this.deliveries.some((earlier) => earlier.guid === guid),
      status: status_code >= 200 && status_code < 300 ? 'OK' : 'failed',
      status_code,
      payload,
    };
    this.deliveries.push(delivery);
    return delivery;
  }

  toJSON() {
    return { id: this.id, slug: this.slug, name: 'Deadwood', permissions: this.permissions };
  }
}

function installedIn(github: GitHub, id: number | undefined) {
  return [...github.repositories.values()].filter(({ installationId }) => installationId === id);
}

export const appRoutes: Routes = {
  'GET /app': { needs: 'app', handle: ({ github }) => ({ status: 200, body: github.app }) },
  'POST /app/installations/{installation_id}/access_tokens': {
    needs: 'app',
    handle({ github, params, body }) {
      const { app } = github;
      const installationId = Number(params.installation_id);
      const installed = installedIn(github, installationId);
      found(installed[0]);
      const { permissions = app.permissions, repositories = [], repository_ids = [] } = body;
      if (!Object.entries(permissions).every((need) => allows(app, need.join(':')))) {
        throw new Refusal(422, 'The permissions requested are not granted to this installation.');
      }
      const named = [...repositories, ...repository_ids].map((one) =>
        installed.find(({ id, name }) => one === id || one === name),
      );
      if (named.includes(undefined)) throw new Refusal(422, 'A repository is not accessible.');
      const token = github.issueToken({
        user: app.user,
        installationId,
        permissions: { metadata: 'read', ...permissions },
        repositories: (named.length > 0 ? named : installed).map((one) => one?.fullName ?? ''),
      });
      const expires_at = new Date(Date.now() + 3_600_000).toISOString();
      return { status: 201, body: { token, expires_at, permissions } };
    },
  },
  'GET /installation/repositories': {
    needs: 'token',
    handle({ github, token, url }) {
      const all = installedIn(github, token.installationId);
      return paged(url, all, (repositories) => ({ total_count: all.length, repositories }));
    },
  },
  'GET /app/hook/deliveries': {
    needs: 'app',
    handle({ github, url }) {
      // Newest first, and paged by cursor.
      const all = github.app.deliveries.map((one) => ({ ...one, payload: undefined })).reverse();
      const start = Number(url.searchParams.get('cursor'));
      const end = start + Math.min(Number(url.searchParams.get('per_page') ?? 30), 100);
      url.searchParams.set('cursor', String(end));
      const headers = end < all.length ? { link: `<${url}>; rel="next"` } : undefined;
      return { status: 200, body: all.slice(start, end), headers };
    },
  },
  'POST /app/hook/deliveries/{delivery_id}/attempts': {
    needs: 'app',
    handle({ github: { app }, params }) {
      const delivery = found(app.deliveries.find(({ id }) => id === Number(params.delivery_id)));
      void app.deliver(delivery.event, delivery.payload, delivery.guid);
      return { status: 202, body: {} };
    },
  },
};
