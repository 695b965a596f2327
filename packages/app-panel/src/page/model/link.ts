import type { ControllerStatus } from '@burin/controller';
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Answer, ServerMessage, Topics } from '../../protocol/messages.js';
import type { PanelRequest } from '../../protocol/requests.js';

const STALE_MILLISECONDS = 1000;
const GIVE_UP_MILLISECONDS = 6000;
const RETRY_MILLISECONDS = 1000;

export const NO_CONNECTION: Answer = {
  ok: false,
  code: 'no-connection',
  error: 'There is no connection to the machine, so this may not have reached it.',
};

interface Picture extends Topics {
  readonly status: ControllerStatus;
}

/** The last that was heard of each topic. */
export type Views = { readonly [Name in keyof Picture]: ReadonlySignal<Picture[Name]> };

/** The socket to the server. It reconnects by itself, and never keeps a request for later. */
export class Link {
  /** Whether the status is fresh enough to be believed. */
  readonly live = signal(false);
  /** Names this page in HTTP requests. */
  key = '';
  private readonly picture = signal<Partial<Picture>>({});
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private socket = this.open();
  private nextId = 0;
  private seen = 0;
  private lastStatus = '';
  private timers: number[] = [];

  /** Resolves with the first status, which follows all the other topics. */
  async views(): Promise<Views> {
    await new Promise<void>((resolve) => this.live.subscribe((live) => live && resolve()));
    const names = Object.keys(this.picture.peek()) as (keyof Picture)[];
    return Object.fromEntries(names.map((name) => [name, computed(() => this.picture.value[name])])) as Views;
  }

  ask(request: PanelRequest): Promise<Answer> {
    if (this.socket.readyState !== WebSocket.OPEN) return Promise.resolve(NO_CONNECTION);
    const id = this.nextId++;
    this.socket.send(JSON.stringify({ id, seen: this.seen, request }));
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  private open(): WebSocket {
    const socket = new WebSocket(`ws://${location.host}/socket`);
    socket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    socket.onclose = () => this.reconnect();
    return socket;
  }

  private reconnect(): void {
    this.socket.onmessage = null;
    this.socket.onclose = null;
    this.socket.close();
    this.live.value = false;
    for (const resolve of this.waiting.values()) resolve(NO_CONNECTION);
    this.waiting.clear();
    this.schedule([RETRY_MILLISECONDS, () => (this.socket = this.open())]);
  }

  private receive(message: ServerMessage): void {
    if (message.kind === 'hello') this.key = message.key;
    else if (message.kind === 'topics') this.picture.value = { ...this.picture.peek(), ...message.topics };
    else if (message.kind === 'status') this.takeStatus(message.status, message.time);
    else {
      this.waiting.get(message.id)?.(message.answer);
      this.waiting.delete(message.id);
    }
  }

  private takeStatus(status: ControllerStatus, time: number): void {
    this.seen = time;
    this.schedule(
      [STALE_MILLISECONDS, () => (this.live.value = false)],
      [GIVE_UP_MILLISECONDS, () => this.reconnect()],
    );
    // A machine at rest, whose clock alone goes on, costs no drawing.
    const text = JSON.stringify({ ...status, seconds: 0 });
    if (text !== this.lastStatus) this.picture.value = { ...this.picture.peek(), status };
    this.lastStatus = text;
    this.live.value = true;
  }

  /** Replaces whatever was scheduled before. */
  private schedule(...tasks: [milliseconds: number, run: () => unknown][]): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.timers = tasks.map(([milliseconds, run]) => window.setTimeout(run, milliseconds));
  }
}
