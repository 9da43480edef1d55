import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, because `ssh -L` may forward from another than ours. Any other name may be DNS rebinding. */
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/;

function newSecret(): string {
  return randomBytes(24).toString('hex');
}

function matches(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function isLocal({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`);
}

/**
 * Decides which requests are the user's. The token is the first part of every path, and not a cookie, which the
 * browser would also send to every other server on this machine.
 */
export class Gate {
  readonly token = newSecret();
  private ticket?: string;

  /** What an admitted request asks for: its path after the token. */
  admit(request: IncomingMessage): string | undefined {
    const [, token = '', name] = /^\/([^/?]*)\/([^?]*)/.exec(request.url ?? '') ?? [];
    return isLocal(request) && matches(token, this.token) ? name : undefined;
  }

  /** A secret that works once. It may go on a browser's command line, where other users could read the token. */
  issueTicket(): string {
    return (this.ticket = newSecret());
  }

  redeem(request: IncomingMessage): boolean {
    const valid = this.ticket !== undefined && isLocal(request) && matches(request.url ?? '', `/${this.ticket}`);
    if (valid) this.ticket = undefined;
    return valid;
  }
}
