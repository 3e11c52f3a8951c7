// A strict stand-in for an npm registry on loopback.
import type { IncomingMessage } from 'node:http';
import { Faults, found, listen, Refusal, replyOf, send } from './http.ts';

export const REGISTRY_TOKEN = 'token-of-the-registry';
const DAY = 86_400_000;

/** How many days ago a version came out, alone or with fields of its package.json. */
type Published = number | ({ days?: number } & Record<string, unknown>);

class Registry {
  origin = '';
  close = () => {};
  readonly packuments = new Map<string, object>();
  /** Names that only `REGISTRY_TOKEN` can see. */
  readonly restricted = new Set<string>();
  readonly faults = new Faults();
  readonly requests: { name: string; authorization?: string }[] = [];
  readonly violations: unknown[] = [];

  /** Leads npm's configuration here, and away from this machine's own files. */
  get env() {
    return {
      npm_config_registry: `${this.origin}/`,
      npm_config_userconfig: '/nonexistent/user-npmrc',
      npm_config_globalconfig: '/nonexistent/global-npmrc',
      npm_config_noproxy: '127.0.0.1',
      npm_config_fetch_retries: '0',
    };
  }

  /** By default, the last version is the latest. */
  publish(
    name: string,
    versions: Record<string, Published>,
    latest = Object.keys(versions).at(-1),
  ) {
    const document = { name, 'dist-tags': { latest }, versions: {}, time: {} };
    for (const [version, published] of Object.entries(versions)) {
      const { days, ...fields } = typeof published === 'number' ? { days: published } : published;
      document.versions[version] = { name, version, ...fields };
      if (days !== undefined) document.time[version] = new Date(Date.now() - days * DAY);
    }
    this.packuments.set(name, document);
  }

  answer({ method, url = '', headers: { authorization } }: IncomingMessage) {
    if (method !== 'GET' || !/^\/(@[^/]+%2f)?[^/?@]+$/i.test(url)) {
      this.violations.push(`${method} ${url}`);
      throw new Refusal(405, 'Method Not Allowed');
    }
    const name = decodeURIComponent(url.slice(1));
    this.requests.push({ name, authorization });
    if (authorization && authorization !== `Bearer ${REGISTRY_TOKEN}`)
      throw new Refusal(401, 'Unauthorized');
    const isHidden = this.restricted.has(name) && !authorization;
    return { status: 200, body: found(isHidden ? undefined : this.packuments.get(name)) };
  }
}

export async function startRegistry() {
  const registry = new Registry();
  const server = await listen(
    async (request, _, response) => {
      const answer = () => replyOf(() => registry.answer(request));
      send(response, await registry.faults.apply(`${request.method} ${request.url}`, answer));
    },
    (error) => registry.violations.push(error),
  );
  return Object.assign(registry, server);
}
