import type { Reply } from '../http.ts';
import type { Repository, Token } from './model.ts';
import type { GitHub } from './server.ts';

export interface Call {
  github: GitHub;
  url: URL;
  /** The path's parameters, by their names in GitHub's OpenAPI description. */
  params: Record<string, string>;
  // oxlint-disable-next-line typescript/no-explicit-any -- checked against the description
  body: any;
  /** Set unless the route needs `app` or `nothing`. */
  token: Token;
  /** Set where the path has `{owner}` and `{repo}`. */
  repository: Repository;
}

export interface Route {
  /** A permission such as `checks:write`; `app` for the App's JWT; `token` for any; or `nothing`. */
  needs: string;
  /** For a route that the REST description doesn't have, such as those of OAuth. */
  isUndescribed?: boolean;
  handle(call: Call): Reply | Promise<Reply>;
}

/** By method and path, exactly as GitHub's OpenAPI description has them. */
export type Routes = Record<string, Route>;
