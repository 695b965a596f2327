import type { ControllerStatus, Failure, OperatorCommand, Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import { type Call, UsageError } from '../command.js';
import { isInput, statOf } from '../offline/deliver.js';
import { duration, printable, wrapped } from '../print/text.js';
import { linesOfSource } from '../source-lines.js';
import { attendRun } from './attend-run.js';
import type { Ending } from './ending.js';
import { type BoardOptions, withSession } from './session.js';
import { StepLog } from './step-log.js';
import { Keyboard } from './terminal/keyboard.js';
import { MOTION_HINT, steer } from './terminal/motion-keys.js';
import { confirm } from './terminal/question.js';
import { jumpText, positionText } from './terminal/readout.js';
import { Screen } from './terminal/screen.js';

interface RunOptions extends BoardOptions {
  readonly home?: boolean;
  readonly yes?: boolean;
  readonly from?: number;
  readonly resume?: boolean;
  readonly stepLog?: string;
}

const DECLINED: Reply = { ok: false, code: 'declined', error: 'Nothing was run.' };

export async function run(call: Call<RunOptions>): Promise<void> {
  const { options } = call;
  if (statOf(options.stepLog)?.isFile() && isInput(call, options.stepLog)) {
    throw new UsageError(`the step log would replace ${options.stepLog}, which is an input; choose another name`);
  }
  const log = options.stepLog === undefined ? undefined : new StepLog(options.stepLog);
  // On simulated time, a program that starts itself again would never end.
  const more = { restarts: options.fast ? false : undefined, virtualMachine: { onStep: log?.onStep } };
  try {
    await withSession(call, more, (session, ending) => new Run(call, session, ending).toTheEnd());
  } finally {
    log?.close();
  }
}

/** One `burin run`, from loading to its result. */
class Run {
  private readonly screen: Screen;
  private keyboard: Keyboard | undefined;

  constructor(
    private readonly call: Call<RunOptions>,
    private readonly session: Session,
    private readonly ending: Ending,
  ) {
    this.screen = new Screen(session, call.io.err, false);
  }

  async toTheEnd(): Promise<void> {
    const { session, ending } = this;
    const [path] = this.call.operands;
    const stages = [
      () => this.load(path),
      () => this.requireOperator(),
      () => this.giveSafetyNotice(),
      () => this.home(),
      () => this.jump(),
      () => this.cut(),
    ];
    let reply: Reply = { ok: true };
    void ending.asked.then(() => session.execute({ kind: 'stop' }));
    try {
      for (const stage of stages) if (reply.ok && !ending.isAsked) reply = await stage();
      if (session.status.state !== 'idle') await session.perform({ kind: 'stop' });
    } finally {
      this.keyboard?.close();
    }
    const { status } = session;
    const stopped = { code: 'stopped', error: 'The run was stopped, and every output is off.' };
    this.conclude(status, ending.isAsked && !status.loaded?.finished ? stopped : reply.ok ? undefined : reply);
  }

  private async load(path: string): Promise<Reply> {
    const { session, call } = this;
    const loaded = session.load({ path });
    if (!loaded.ok) return loaded;
    await session.checked();
    if (session.status.board !== 'port') await session.perform({ kind: 'fit-program' });
    const reply = await session.checked();
    const { programSource: source, status } = session;
    if (source) call.report.quote(source.name, linesOfSource(source));
    call.report.add(status.loaded?.diagnostics ?? []);
    if (reply.ok && Keyboard.isAvailable) this.keyboard = new Keyboard(this.ending.ask);
    return reply;
  }

  /** The start would refuse it too, but only after the machine has homed. */
  private async requireOperator(): Promise<Reply> {
    const { yes, from, resume } = this.call.options;
    return yes && from === undefined && !resume ? this.session.mayRunUnattended() : { ok: true };
  }

  private async agrees(question: string): Promise<boolean> {
    return this.call.options.yes || !this.keyboard || confirm(this.keyboard, this.ending, question);
  }

  private async giveSafetyNotice(): Promise<Reply> {
    const { safetyNotice, interruption } = this.session.status;
    if (safetyNotice === undefined) return { ok: true };
    if (interruption && !this.call.options.resume) {
      const place = `${printable(interruption.file)} broke off at line ${interruption.line}`;
      this.screen.print(`The last run of ${place}. To take it up, run it with --home --resume.\n`);
    }
    this.screen.print(wrapped(safetyNotice));
    return (await this.agrees('Go on?')) ? this.session.execute({ kind: 'accept-safety-notice' }) : DECLINED;
  }

  private async home(): Promise<Reply> {
    if (!this.call.options.home) return { ok: true };
    const { session, keyboard, screen } = this;
    const homing = (): Promise<Reply> =>
      screen.live(
        () => MOTION_HINT,
        () => session.perform({ kind: 'home' }),
      );
    return keyboard ? keyboard.lend((typed) => steer(session, typed), homing) : homing();
  }

  private async jump(): Promise<Reply> {
    const { from, resume } = this.call.options;
    if (from === undefined && !resume) return { ok: true };
    const command: OperatorCommand =
      from === undefined ? { kind: 'jump-to-interruption' } : { kind: 'jump', line: from };
    const reply = await this.session.perform(command);
    const { jump } = this.session.status;
    if (!jump) return reply;
    this.screen.print(jumpText(jump));
    return (await this.agrees('Go there and run?')) ? reply : DECLINED;
  }

  private cut(): Promise<Reply> {
    const { session, screen, keyboard, ending } = this;
    return attendRun({ session, screen, keyboard, ending, answersPauses: this.call.options.yes ?? false });
  }

  private conclude(status: ControllerStatus, failure: Failure | undefined): void {
    const { report, operands } = this.call;
    const { loaded, steps, machine, program, line } = status;
    this.screen.print('');
    if (failure && report.ok) {
      const errors = loaded?.diagnostics.filter(({ severity }) => severity === 'error') ?? [];
      const file = loaded?.name ?? operands[0];
      const [, namedLine, message = failure.error] = failure.error.startsWith(file)
        ? (/^:(\d+): (.*)$/s.exec(failure.error.slice(file.length)) ?? [])
        : [];
      const place = { file, line: Number(namedLine ?? (line || 1)), column: 1 };
      report.add(errors.length > 0 ? errors : [{ severity: 'error', code: failure.code, ...place, message }]);
    }
    const seconds = loaded?.elapsedSeconds ?? 0;
    const counts = status.axes.map((axis) => `${axis.toUpperCase()} ${steps[axis]}`).join(', ');
    const summary = `Finished in ${duration(seconds)} at ${positionText(status)}.\nSteps on the board: ${counts}\n`;
    report.finish({ seconds, steps, machine, program, line }, failure ? '' : summary);
  }
}
