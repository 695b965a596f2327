import type { OperatorCommand, Reply } from '../commands.js';
import { Controller, type ControllerOptions } from '../controller.js';
import type { Connection, OpenedBoard, Pace } from './connection.js';
import { Pump } from './pump.js';

/** These have done their part once they are taken. `wait` is for what follows. */
const ANSWERED_AT_ONCE: readonly OperatorCommand['kind'][] = [
  'start',
  'hold',
  'override',
  'set-switches',
  'jog-start',
  'jog-keep-alive',
];

/** Longer than any debounce time. */
const LONGEST_INPUT_SECONDS = 1;
const DONE: Reply = { ok: true };

/** One controller on one board, from connecting to closing, with the waits that scripts need. */
export class Station {
  readonly controller: Controller;
  readonly pump: Pump;

  private readonly pace: Pace;

  constructor(
    readonly connection: Connection,
    readonly opened: OpenedBoard,
    options: Omit<ControllerOptions, 'board' | 'kind'>,
  ) {
    this.pace = connection.kind === 'port' ? 'real' : (connection.pace ?? 'real');
    this.controller = new Controller({ ...options, board: opened.board, kind: connection.kind });
    this.pump = new Pump(this.controller, opened.simulation, this.pace);
  }

  async perform(command: OperatorCommand): Promise<Reply> {
    const { controller, pump } = this;
    const before = controller.status;
    const reply = controller.execute(command);
    if (!reply.ok) return reply;
    await pump.compute();
    if (command.kind === 'halt') await pump.until(() => controller.state === 'alarm', LONGEST_INPUT_SECONDS);
    const joinsWhatRuns = before.state === 'running' && command.kind !== 'stop' && command.kind !== 'reset';
    const waited = joinsWhatRuns || ANSWERED_AT_ONCE.includes(command.kind) ? DONE : await this.untilAtRest();
    const { failure } = controller.status;
    const isOwn = failure !== undefined && failure !== before.failure && !['hold', 'halt'].includes(command.kind);
    return isOwn ? { ok: false, ...failure } : waited;
  }

  async wait(seconds: number | undefined): Promise<Reply> {
    const { controller, pump } = this;
    const before = controller.status.failure;
    const waited =
      seconds === undefined ? await this.untilAtRest() : await pump.until(() => false, seconds).then(() => DONE);
    const { failure, alarm } = controller.status;
    return failure && failure !== before && !alarm ? { ok: false, ...failure } : waited;
  }

  setInput(line: number, tripped: boolean): Reply {
    const machine = this.connection.kind === 'virtual' ? this.opened.simulation?.machine : undefined;
    if (!machine) {
      return { ok: false, code: 'not-virtual', error: 'Only the inputs of the virtual board can be set by hand.' };
    }
    try {
      machine.setInput(line, tripped);
      return DONE;
    } catch (error) {
      return { ok: false, code: 'unknown-input', error: (error as Error).message };
    }
  }

  /** Waits until the board has noticed an input that was set, and has stopped if it must. */
  async untilNoticed(line: number, tripped: boolean): Promise<void> {
    const { controller, pump } = this;
    const stops =
      tripped && ['safety', 'limit', 'home-limit'].includes(controller.files.setup.inputs[line]?.function ?? '');
    const isNoticed = (): boolean =>
      controller.status.inputs.includes(line) === tripped && (!stops || controller.state === 'alarm');
    await pump.until(isNoticed, LONGEST_INPUT_SECONDS);
  }

  /** Brakes and switches every output off. */
  async stop(): Promise<void> {
    this.controller.execute({ kind: 'stop' });
    await this.pump.until(() => this.controller.state !== 'running');
  }

  async close(): Promise<void> {
    await this.opened.board.close();
    this.controller.update();
    this.pump.stop();
  }

  /** While time passes only for this wait, nobody can end a wait for an input, or a program that starts itself again. */
  private async untilAtRest(): Promise<Reply> {
    const { controller, pump } = this;
    const runs = controller.status.loaded?.completedRuns;
    const endless = (): string | undefined => {
      const { awaitedInput, waitingFor, loaded, state } = controller.status;
      if (state !== 'running') return undefined;
      if (awaitedInput && !awaitedInput.timesOut) return `The machine waits for ${waitingFor}. Set that input first.`;
      return loaded?.completedRuns === runs ? undefined : 'The program starts itself again. Hold or stop it.';
    };
    while (controller.state === 'running') {
      await pump.until(() => controller.state !== 'running', LONGEST_INPUT_SECONDS);
      const error = this.pace === 'on-demand' ? endless() : undefined;
      if (error) return { ok: false, code: 'endless-wait', error };
    }
    await pump.until(() => controller.state !== 'alarm' || controller.isSettled, LONGEST_INPUT_SECONDS);
    return DONE;
  }
}
