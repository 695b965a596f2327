import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

export type Verdict =
  | { readonly kind: 'admit'; readonly url: URL }
  /** The token came in the address, and is to be traded for this cookie. */
  | { readonly kind: 'greet'; readonly url: URL; readonly cookie: string }
  | { readonly kind: 'refuse'; readonly status: 401 | 403; readonly reason: string };

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const same = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));

/** Decides who gets in: the holder of the token, from the panel's own page, under one of this machine's names. */
export class Gate {
  private readonly pass: string;
  private readonly names: ReadonlySet<string>;

  constructor(
    private readonly token: string,
    listenHost: string,
  ) {
    this.pass = digest(`cookie ${token}`).toString('base64url');
    const names = ['localhost', listenHost, hostname(), `${hostname()}.local`];
    this.names = new Set(names.map((name) => name.toLowerCase()));
  }

  judge(request: IncomingMessage): Verdict {
    const target = `http://panel${request.url}`;
    const url = URL.canParse(target) ? new URL(target) : undefined;
    // Browsers share cookies between the ports of a host, so each panel names its own.
    const name = `burin-${request.socket.localPort}`;
    const offered = url?.searchParams.get('token') ?? undefined;
    const known = offered === undefined ? this.hasCookie(request, name) : same(offered, this.token);
    if (!url || !known) {
      return { kind: 'refuse', status: 401, reason: 'Open the address that `burin panel` printed, with its token.' };
    }
    if (!this.isOwnHost(request.headers.host)) {
      return { kind: 'refuse', status: 403, reason: "Use this machine's IP address or its own name." };
    }
    if (!isOwnOrigin(request)) return { kind: 'refuse', status: 403, reason: 'Other sites may not use the panel.' };
    if (offered === undefined) return { kind: 'admit', url };
    return { kind: 'greet', url, cookie: `${name}=${this.pass}; Path=/; HttpOnly; SameSite=Lax` };
  }

  private hasCookie(request: IncomingMessage, name: string): boolean {
    const cookies = request.headers.cookie?.split(';') ?? [];
    return cookies.some((cookie) => same(cookie.trim(), `${name}=${this.pass}`));
  }

  /** A foreign name that resolves to this machine is how DNS rebinding works; a bare address cannot be rebound. */
  private isOwnHost(host: string | undefined): boolean {
    const [, bracketed, plain] = host?.toLowerCase().match(/^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/) ?? [];
    const name = bracketed ?? plain;
    return name !== undefined && (isIP(name) !== 0 || this.names.has(name));
  }
}

/** Browsers name the origin on every socket and every write, so only a plain read may come without one. */
function isOwnOrigin({ headers, method }: IncomingMessage): boolean {
  if (headers.origin !== undefined) return headers.origin === `http://${headers.host}`;
  if (method !== 'GET' || headers.upgrade !== undefined) return false;
  const site = headers['sec-fetch-site'];
  return site === undefined || site === 'same-origin' || headers['sec-fetch-dest'] === 'document';
}
