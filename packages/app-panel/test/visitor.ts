import { once } from 'node:events';
import { type IncomingHttpHeaders, request } from 'node:http';
import { vi } from 'vitest';
import { WebSocket } from 'ws';
import { type Answer, CLIENT_HEADER, type ServerMessage, type Topics } from '../src/protocol/messages.js';
import type { Shop } from './shop.js';

export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 30_000, interval: 10 });

interface Sending {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
}

/** Unlike `fetch`, it sends the path and the headers exactly as they are given. */
export function send({ url }: Shop, path: string, { method = 'GET', headers, body }: Sending = {}) {
  return new Promise<{ status: number; headers: IncomingHttpHeaders; text: string }>((resolve, reject) => {
    const options = { host: url.hostname, port: url.port, path, method, headers, agent: false };
    const sent = request(options, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode ?? 0, headers: response.headers, text });
    });
    sent.on('error', reject).end(body);
  });
}

export async function cookieOf(shop: Shop) {
  const { headers } = await send(shop, `/${shop.url.search}`);
  return headers['set-cookie']?.[0].split(';')[0] ?? '';
}

/** What the page does over the network, without a browser. */
export class Visitor {
  readonly topics = {} as Topics;
  /** Every message so far, as it came. */
  heard = '';
  private key = '';
  private seen = 0;
  private nextId = 0;
  private readonly answers = new Map<number, Answer>();

  private constructor(
    private readonly shop: Shop,
    private readonly headers: Record<string, string>,
    readonly socket = new WebSocket(`ws://${shop.url.host}/socket`, { headers }),
  ) {
    socket.on('message', (data) => {
      const message: ServerMessage = JSON.parse(String(data));
      this.heard += data;
      if (message.kind === 'hello') this.key = message.key;
      else if (message.kind === 'topics') Object.assign(this.topics, message.topics);
      else if (message.kind === 'status') this.seen = message.time;
      else this.answers.set(message.id, message.answer);
    });
  }

  static async enter(shop: Shop) {
    const visitor = new Visitor(shop, { cookie: await cookieOf(shop), origin: shop.url.origin });
    await until(() => visitor.seen > 0);
    return visitor;
  }

  /** Gives `ok`, or the code of the refusal. */
  async ask(request: object, age = 0) {
    const answer = await this.answerTo(request, age);
    return answer.ok ? 'ok' : answer.code;
  }

  async answerTo(request: object, age = 0) {
    const id = this.nextId++;
    this.socket.send(JSON.stringify({ id, seen: performance.now() - age, request }));
    return (await until(() => this.answers.get(id))) as Answer;
  }

  command(command: object, age = 0) {
    return this.ask({ kind: 'command', command }, age);
  }

  get(route: string, query: Record<string, string>) {
    return send(this.shop, `${route}?${new URLSearchParams(query)}`, { headers: this.headers });
  }

  async put(route: string, query: Record<string, string>, body: string, more = {}) {
    const headers = { ...this.headers, [CLIENT_HEADER]: this.key, ...more };
    const { text } = await send(this.shop, `${route}?${new URLSearchParams(query)}`, { method: 'PUT', headers, body });
    const answer: Answer = JSON.parse(text);
    return answer.ok ? 'ok' : answer.code;
  }

  async leave() {
    this.socket.close();
    await once(this.socket, 'close');
  }
}
