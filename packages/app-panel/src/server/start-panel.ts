import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Session } from '@burin/controller/node';
import { readAssets } from './assets.js';
import { Desk } from './desk.js';
import { Gate } from './gate.js';
import { createRouter } from './routes.js';
import { Sockets } from './sockets.js';

/** What to serve, and where. */
export interface PanelOptions {
  /** The machine. It stays the caller's to close. */
  readonly session: Session;
  /** Default: a free port on 127.0.0.1. */
  readonly listen?: { readonly host: string; readonly port: number } | undefined;
  /** The only folder from which a browser may open programs, and to which it may save them. Default: the current one. */
  readonly jobsFolder?: string | undefined;
  /** Default: a new random one. */
  readonly token?: string | undefined;
}

/** A panel that is being served. */
export interface Panel {
  /** The address to open, with the token. */
  readonly url: string;
  /** Disconnects every browser and stops listening. A running program goes on. */
  close(): Promise<void>;
}

const HEADERS = {
  // The editor writes its own style element, which is all that `unsafe-inline` lets in.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; worker-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; " +
    "font-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

function serveRequests(gate: Gate, route: ReturnType<typeof createRouter>) {
  return (request: IncomingMessage, response: ServerResponse): void => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const verdict = gate.judge(request);
    if (verdict.kind === 'refuse') {
      response.writeHead(verdict.status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${verdict.reason}\n`);
    } else if (verdict.kind === 'greet' && verdict.url.pathname === '/') {
      response.writeHead(303, { 'Set-Cookie': verdict.cookie, Location: '/' }).end();
    } else void route(verdict.url, request, response);
  };
}

function serveSockets(gate: Gate, sockets: Sockets) {
  return (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    socket.on('error', () => socket.destroy());
    const verdict = gate.judge(request);
    if (verdict.kind !== 'refuse' && verdict.url.pathname === '/socket') {
      sockets.upgrade(request, socket, head);
      return;
    }
    const status = verdict.kind === 'refuse' ? verdict.status : 404;
    socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
  };
}

function urlOf({ address, port }: AddressInfo, token: string): string {
  const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[address] ?? address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}/?token=${encodeURIComponent(token)}`;
}

/** Serves the operator's screen for a session. It rejects where it cannot listen or the jobs folder is missing. */
export function startPanel(options: PanelOptions): Promise<Panel> {
  return servePage(new URL('./public/', import.meta.url), options);
}

/** `startPanel`, for a page that was built into another folder. */
export async function servePage(folder: URL, options: PanelOptions): Promise<Panel> {
  const { session, listen = { host: '127.0.0.1', port: 0 }, jobsFolder = process.cwd() } = options;
  const token = options.token ?? randomBytes(24).toString('base64url');
  if (token === '') throw new RangeError('The token must not be empty. Leave it out to get a random one.');
  const desk = new Desk(session, jobsFolder);
  const gate = new Gate(token, listen.host);
  const assets = await readAssets(folder);
  const server = createServer(serveRequests(gate, createRouter(desk, assets)));
  await once(server.listen(listen.port, listen.host), 'listening');
  const sockets = new Sockets(desk);
  server.on('upgrade', serveSockets(gate, sockets));
  return {
    url: urlOf(server.address() as AddressInfo, token),
    close: async () => {
      sockets.close();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
