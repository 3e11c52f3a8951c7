// What the stand-ins for GitHub and GitLab share: a server on loopback, routes, pages and faults.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Reply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

/** Thrown by a handler, to answer as the forge would refuse. */
export class Refusal extends Error {
  readonly reply: Reply;

  constructor(status: number, message: string, extra = {}) {
    super(message);
    this.reply = { status, body: { message, ...extra } };
  }
}

export function found<T>(item: T | undefined) {
  if (item === undefined) throw new Refusal(404, 'Not Found');
  return item;
}

type Handler = (request: IncomingMessage, body: Buffer, response: ServerResponse) => Promise<void>;

export async function listen(handle: Handler, onError: (error: unknown) => void) {
  const server = createServer(async (request, response) => {
    try {
      await handle(request, Buffer.concat(await request.toArray()), response);
    } catch (error) {
      // A client that is killed in mid-request is no fault of the stand-in's.
      if (request.complete) onError(error);
      response.destroy();
    }
  });
  // On a busy machine, closing idle connections would be a fault that no test asked for.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export function send(response: ServerResponse, { status, body, headers }: Reply) {
  // As when a connection drops.
  if (status === 0) return void response.destroy();
  response.writeHead(status, { 'content-type': 'application/json', ...headers });
  response.end(body === undefined ? undefined : JSON.stringify(body));
}

export async function replyOf(handle: () => Reply | Promise<Reply>) {
  try {
    return await handle();
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    throw error;
  }
}

/** The parameters of `call` where it fits `route`, such as `GET /pulls/{number}`. */
export function matchRoute(route: string, call: string) {
  const pattern = route.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)');
  const match = new RegExp(`^${pattern}$`).exec(call);
  const parameters = Object.entries(match?.groups ?? {});
  return match && Object.fromEntries(parameters.map(([k, v]) => [k, decodeURIComponent(v)]));
}

/** One page of a list, with the `link` header that leads to the next. */
export function paged<T>(url: URL, items: T[], wrap = (page: T[]): unknown => page): Reply {
  const size = Math.min(Number(url.searchParams.get('per_page') ?? 30), 100);
  const page = Number(url.searchParams.get('page') ?? 1);
  const next = new URL(url);
  next.searchParams.set('page', String(page + 1));
  return {
    status: 200,
    body: wrap(items.slice((page - 1) * size, page * size)),
    headers: page * size < items.length ? { link: `<${next}>; rel="next"` } : {},
  };
}

interface Fault extends Partial<Reply> {
  /** 0 drops the connection. */
  status: number;
  message?: string;
  /** The request takes effect, and only its answer is lost. */
  isStored?: boolean;
  times?: number;
  /** How many matching requests to let through first. */
  after?: number;
}

export class Faults {
  #faults: (Fault & { call: RegExp; times: number; after: number })[] = [];

  /** `call` is matched against `METHOD /path`. */
  add(call: RegExp, fault: Fault) {
    this.#faults.push({ times: 1, after: 0, ...fault, call });
  }

  clear() {
    this.#faults = [];
  }

  async apply(call: string, handle: () => Promise<Reply>): Promise<Reply> {
    const fault = this.#faults.find((one) => one.times > 0 && one.call.test(call));
    if (!fault || fault.after-- > 0) return handle();
    fault.times--;
    if (fault.isStored) await handle();
    return { body: { message: fault.message ?? 'Server Error' }, ...fault };
  }
}
