import { randomBytes } from 'node:crypto';
import type { WebSocket } from 'ws';
import type { AccessView, ServerMessage, Topics } from '../protocol/messages.js';
import { Refusal } from './refusal.js';

/** A browser that has fallen this far behind gets no more status until it has caught up. */
const MAX_BACKLOG_BYTES = 256 * 1024;

/** One open page. */
export class Client {
  /** Proves that an HTTP request comes from this page. */
  readonly key = randomBytes(18).toString('base64url');
  unlockedUntil = -Infinity;
  answeredPing = true;
  private readonly told = new Map<string, string>();

  constructor(readonly socket: WebSocket) {}

  get isBehind(): boolean {
    return this.socket.bufferedAmount > MAX_BACKLOG_BYTES;
  }

  send(message: ServerMessage): void {
    this.socket.send(JSON.stringify(message));
  }

  /** Sends the topics that have changed since this page last heard of them. */
  tell(topics: Topics): void {
    const changed = Object.entries(topics).filter(([name, value]) => {
      const text = JSON.stringify(value);
      const isNew = this.told.get(name) !== text;
      this.told.set(name, text);
      return isNew;
    });
    if (changed.length > 0) this.send({ kind: 'topics', topics: Object.fromEntries(changed) });
  }
}

/** The open pages, of which at most one is in control. */
export class Clients implements Iterable<Client> {
  private readonly all = new Set<Client>();
  private inControl: Client | undefined;

  /** `onRelease` hears that the page in control has gone or been displaced. */
  constructor(private readonly onRelease: () => void) {}

  get size(): number {
    return this.all.size;
  }

  [Symbol.iterator](): Iterator<Client> {
    return this.all.values();
  }

  /** A newcomer gets control only where nobody has it, which is how a reloaded page gets it back. */
  add(client: Client): void {
    this.all.add(client);
    this.inControl ??= client;
  }

  remove(client: Client): void {
    this.all.delete(client);
    if (this.inControl === client) this.giveControl(undefined);
  }

  withKey(key: unknown): Client | undefined {
    return [...this.all].find((client) => client.key === key);
  }

  giveControl(client: Client | undefined): void {
    if (this.inControl && this.inControl !== client) this.onRelease();
    this.inControl = client;
  }

  controlOf(client: Client): AccessView['control'] {
    if (this.inControl === undefined) return 'free';
    return this.inControl === client ? 'mine' : 'other';
  }

  requireControl(client: Client | undefined): Client {
    if (client === undefined || client !== this.inControl) {
      throw new Refusal('not-in-control', 'This browser only watches. Choose Take control first.');
    }
    return client;
  }
}
