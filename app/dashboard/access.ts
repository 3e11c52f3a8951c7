// Signing in. The cookie is an expiry time signed with the operator token, so any web process can
// check it, it doesn't hold the token, and a new token ends every session.
import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const SESSION_SECONDS = 12 * 3600;

export function isSame(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}

export function isOperator({ headers }: IncomingMessage, token: string): boolean {
  const bearer = /^Bearer (.+)$/.exec(headers.authorization ?? '')?.[1];
  if (bearer) return isSame(bearer, token);
  const [, session = '', until] =
    /(?:^|; )deadwood=((\d+)\.[\w-]+)/.exec(headers.cookie ?? '') ?? [];
  return Number(until) > Date.now() && isSame(session, sessionUntil(Number(until), token));
}

/** The value of a `set-cookie` header. Without a token, it signs out. */
export function sessionCookie({ headers }: IncomingMessage, token?: string): string {
  const value = token ? sessionUntil(Date.now() + SESSION_SECONDS * 1000, token) : '';
  const secure = headers['x-forwarded-proto'] === 'https' ? '; Secure' : '';
  return `deadwood=${value}; Path=/dashboard; Max-Age=${token ? SESSION_SECONDS : 0}; HttpOnly; SameSite=Lax${secure}`;
}

function sessionUntil(time: number, token: string): string {
  return `${time}.${createHmac('sha256', token).update(`session ${time}`).digest('base64url')}`;
}
