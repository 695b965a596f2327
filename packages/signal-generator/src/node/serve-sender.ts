import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { BoardStatus } from '../board.js';
import type { MotionSource } from '../motion-source.js';
import { Sender } from '../sender.js';
import { DescriptorTransport, TICK_MILLISECONDS } from './descriptor-transport.js';
import type { FromSender, SenderThreadData, ToSender } from './thread-messages.js';

const STATUS_SECONDS = 0.01;

/**
 * Runs the sender. It is all that the worker script of `openBoard` has to call.
 * @param createSource Gets the `sourceOptions` that were given to `openBoard`.
 * @throws Error on a thread that `openBoard` did not start.
 */
export function serveSender<Move, SourceOptions>(createSource: (options: SourceOptions) => MotionSource<Move>): void {
  const data: SenderThreadData | undefined = workerData;
  if (!data?.channel) {
    throw new Error('serveSender runs only in a worker script. Give this file to openBoard as `worker`.');
  }
  new SenderThread(data, createSource(data.sourceOptions as SourceOptions)).start();
}

class SenderThread<Move> {
  private readonly transport: DescriptorTransport;
  private readonly sender: Sender<Move>;
  private timer: NodeJS.Timeout | undefined;
  private polls = 0;
  private posted: BoardStatus | undefined;

  constructor(
    private readonly data: SenderThreadData,
    source: MotionSource<Move>,
  ) {
    this.transport = new DescriptorTransport(data.descriptor, () => this.post({ kind: 'port-gone' }));
    this.sender = new Sender({ wiring: data.wiring, source, transport: this.transport });
  }

  start(): void {
    this.timer = setInterval(() => this.tick(), TICK_MILLISECONDS);
  }

  private tick(): void {
    const { sender, data } = this;
    // What the board has said comes first: a command must not act on a machine that has already tripped.
    this.transport.read((bytes) => sender.receive(bytes));
    for (let next = receiveMessageOnPort(data.channel); next; next = receiveMessageOnPort(data.channel)) {
      this.take(next.message);
    }
    const polls = Atomics.load(data.polls, 0);
    if (polls !== this.polls) sender.renewLease();
    this.polls = polls;
    sender.update();
    this.report(sender.status);
  }

  private take(message: ToSender<Move>): void {
    if (message.kind === 'command') this.sender.send(message.command);
    else if (message.kind === 'port-back') this.transport.descriptor = message.descriptor;
    else void this.sender.close();
  }

  private report(status: BoardStatus): void {
    const { posted } = this;
    const isNews = (['connection', 'commandsTaken', 'motion'] as const).some((key) => status[key] !== posted?.[key]);
    if (isNews || status.seconds - (posted?.seconds ?? 0) >= STATUS_SECONDS) {
      this.posted = status;
      this.post({ kind: 'status', status });
    }
    if (status.connection === 'closed' || status.connection === 'failed') clearInterval(this.timer);
  }

  private post(message: FromSender): void {
    this.data.channel.postMessage(message);
  }
}
