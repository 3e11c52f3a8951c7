import { Probot, ProbotOctokit } from 'probot';
import * as v from 'valibot';
import type { Log } from './log.ts';
import type { Credentials, Settings } from './settings.ts';

// A token lasts an hour. One that is handed out must outlast the job that takes it.
const MIN_TOKEN_LIFE_MS = 30 * 60_000;
export const REQUEST_TIMEOUT_MS = 60_000;

const GrantSchema = v.object({
  token: v.string(),
  expires_at: v.string(),
  permissions: v.optional(v.record(v.string(), v.string()), {}),
});
// A repository that the installation doesn't hold is a 422; an installation that is gone, a 404.
const NoAccess = v.union([
  v.object({ status: v.picklist([404, 422]) }),
  v.object({ status: v.literal(403), message: v.pipe(v.string(), v.regex(/suspended/i)) }),
]);

export type Grant = v.InferOutput<typeof GrantSchema>;

/** What is done as the App itself, with its private key. */
export class GitHubApp {
  readonly probot: Probot;
  readonly #grants = new Map<string, Grant>();
  #login: string | undefined;

  constructor(settings: Settings, credentials: Credentials, log: Log) {
    this.probot = new Probot({
      appId: credentials.appId,
      privateKey: credentials.privateKey,
      secret: credentials.webhookSecret,
      webhookPath: settings.webhookPath,
      baseUrl: settings.github.apiUrl,
      // At its lower levels, Probot logs requests with their parameters.
      log: log.child({}, { level: 'warn' }),
      // The throttle would put a second between the tokens of unrelated installations.
      Octokit: ProbotOctokit.defaults((options: object) => ({
        ...options,
        throttle: { enabled: false },
      })),
    });
  }

  async request(route: string, parameters: object = {}): Promise<{ data: unknown; link: string }> {
    const octokit = await this.probot.auth();
    const request = { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) };
    const { data, headers } = await octokit.request(route, { ...parameters, request });
    return { data, link: headers.link ?? '' };
  }

  /** The account that the App posts as. */
  async login(): Promise<string> {
    const schema = v.object({ slug: v.string() });
    return (this.#login ??= `${v.parse(schema, (await this.request('GET /app')).data).slug}[bot]`);
  }

  /** A token that is good for one repository only. Undefined where the App has lost its access. */
  async grant(
    installationId: number,
    repositoryId: number,
    { isFresh }: { isFresh: boolean },
  ): Promise<Grant | undefined> {
    for (const [key, { expires_at }] of this.#grants) {
      if (Date.parse(expires_at) - Date.now() < MIN_TOKEN_LIFE_MS) this.#grants.delete(key);
    }
    const key = `${installationId} ${repositoryId}`;
    if (!isFresh && this.#grants.has(key)) return this.#grants.get(key);
    this.#grants.delete(key);
    try {
      const route = 'POST /app/installations/{installation_id}/access_tokens';
      const wanted = { installation_id: installationId, repository_ids: [repositoryId] };
      this.#grants.set(key, v.parse(GrantSchema, (await this.request(route, wanted)).data));
    } catch (error) {
      if (!v.is(NoAccess, error)) throw error;
    }
    return this.#grants.get(key);
  }
}
