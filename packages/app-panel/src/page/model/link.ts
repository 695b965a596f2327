import type { ControllerStatus } from '@burin/controller';
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Answer, ServerMessage, Topics } from '../../protocol/messages.js';
import type { PanelRequest } from '../../protocol/requests.js';
import { Freshness } from './freshness.js';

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
  /** Names this page in HTTP requests. */
  key = '';
  private readonly freshness = new Freshness();
  /** Whether the status is fresh enough to be believed. */
  readonly live: ReadonlySignal<boolean> = this.freshness.live;
  private readonly picture = signal<Partial<Picture>>({});
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private socket = this.open();
  private nextId = 0;
  private seen = 0;
  private unshown: ControllerStatus | undefined;
  private shownText = '';
  private timer: number | undefined;

  constructor() {
    // A connection that has gone quiet may never be told that it is dead.
    this.live.subscribe((live) => {
      clearTimeout(this.timer);
      if (!live) this.timer = window.setTimeout(() => this.reconnect(), GIVE_UP_MILLISECONDS);
    });
  }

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
    this.freshness.disconnected();
    for (const resolve of this.waiting.values()) resolve(NO_CONNECTION);
    this.waiting.clear();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.socket = this.open();
      this.timer = window.setTimeout(() => this.reconnect(), GIVE_UP_MILLISECONDS);
    }, RETRY_MILLISECONDS);
  }

  private receive(message: ServerMessage): void {
    if (message.kind === 'hello') this.key = message.key;
    else if (message.kind === 'topics') this.picture.value = { ...this.picture.peek(), ...message.topics };
    else if (message.kind === 'status') this.takeStatus(message.status, message.time);
    else {
      this.showStatus();
      this.waiting.get(message.id)?.(message.answer);
      this.waiting.delete(message.id);
    }
  }

  /** Figures wait for the next frame, so that a slow screen skips some and never falls behind. A new state does not. */
  private takeStatus(status: ControllerStatus, time: number): void {
    if (!this.unshown) requestAnimationFrame(() => this.showStatus());
    this.unshown = status;
    if (status.state !== this.picture.peek().status?.state) this.showStatus();
    this.seen = time;
    this.freshness.heard(time);
  }

  private showStatus(): void {
    const status = this.unshown;
    if (!status) return;
    this.unshown = undefined;
    // A machine at rest, whose clock alone goes on, costs no drawing.
    const text = JSON.stringify({ ...status, seconds: 0 });
    if (text !== this.shownText) this.picture.value = { ...this.picture.peek(), status };
    this.shownText = text;
  }
}
