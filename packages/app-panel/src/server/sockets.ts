import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type RawData, type WebSocket, WebSocketServer } from 'ws';
import { type Envelope, envelopeSchema } from '../protocol/requests.js';
import { Client } from './clients.js';
import type { Desk } from './desk.js';
import { answerOf } from './refusal.js';

const MAX_MESSAGE_BYTES = 128 * 1024;
const MAX_MESSAGES_A_BEAT = 100;
const MAX_CLIENTS = 16;
const PING_MILLISECONDS = 5000;
/** The page calls a status stale after a second, so the setup's update period counts only up to a part of that. */
const BEAT_MILLISECONDS = { min: 40, max: 400 };
const POLICY_VIOLATION = 1008;
const TRY_AGAIN_LATER = 1013;

function parse(data: RawData): Envelope | undefined {
  try {
    return envelopeSchema.parse(JSON.parse(data.toString()));
  } catch {
    return undefined;
  }
}

/** Carries requests to the desk, and the machine's status to every page. */
export class Sockets {
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  private readonly pinger = setInterval(() => this.dropSilent(), PING_MILLISECONDS);
  private readonly messageCounts = new Map<Client, number>();
  private beat: NodeJS.Timeout | undefined;

  constructor(private readonly desk: Desk) {
    this.keepBeat();
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.server.handleUpgrade(request, socket, head, (opened) => this.welcome(opened));
  }

  close(): void {
    clearTimeout(this.beat);
    clearInterval(this.pinger);
    for (const client of [...this.desk.clients]) this.drop(client);
    for (const socket of this.server.clients) socket.terminate();
    this.server.close();
  }

  private welcome(socket: WebSocket): void {
    const client = new Client(socket);
    socket.on('error', () => this.desk.clients.remove(client));
    if (this.desk.clients.size >= MAX_CLIENTS) {
      socket.close(TRY_AGAIN_LATER, 'Too many pages are open.');
      return;
    }
    socket.on('close', () => this.desk.clients.remove(client));
    socket.on('message', (data) => void this.receive(client, data));
    socket.on('pong', () => {
      client.answeredPing = true;
    });
    this.desk.clients.add(client);
    client.send({ kind: 'hello', key: client.key });
    this.publish();
  }

  private async receive(client: Client, data: RawData): Promise<void> {
    if (client.socket.readyState !== client.socket.OPEN) return;
    const count = (this.messageCounts.get(client) ?? 0) + 1;
    this.messageCounts.set(client, count);
    const envelope = count <= MAX_MESSAGES_A_BEAT ? parse(data) : undefined;
    if (!envelope) {
      this.desk.clients.remove(client);
      client.socket.close(POLICY_VIOLATION, 'A message was malformed, or there were too many.');
      return;
    }
    const answer = await this.desk.answer(envelope, client).catch(answerOf);
    // What the request changed goes first, so that the page never acts on an answer with an older picture.
    this.publish([client]);
    client.send({ kind: 'answer', id: envelope.id, answer });
  }

  private keepBeat(): void {
    const period = this.desk.session.files.setup.display.update_period * 1000;
    const { min, max } = BEAT_MILLISECONDS;
    this.beat = setTimeout(() => this.keepBeat(), Math.min(max, Math.max(min, period)));
    this.messageCounts.clear();
    this.publish();
  }

  private publish(audience: readonly Client[] = [...this.desk.clients]): void {
    const { session, clients, locks, programs, documents } = this.desk;
    const whole = session.status;
    // Even with nobody watching, the preview has to be taken before a run begins.
    const preview = programs.preview(whole);
    if (audience.length === 0) return;
    const shared = { preview, files: documents.view(), diagnostics: whole.loaded?.diagnostics ?? [] };
    const status = { ...whole, loaded: whole.loaded && { ...whole.loaded, diagnostics: [] } };
    for (const client of audience) {
      if (client.isBehind) continue;
      client.tell({ ...shared, access: { control: clients.controlOf(client), ...locks.viewFor(client) } });
      client.send({ kind: 'status', time: performance.now(), status });
    }
  }

  private dropSilent(): void {
    for (const client of [...this.desk.clients]) {
      if (client.answeredPing) client.socket.ping();
      else this.drop(client);
      client.answeredPing = false;
    }
  }

  private drop(client: Client): void {
    this.desk.clients.remove(client);
    client.socket.terminate();
  }
}
