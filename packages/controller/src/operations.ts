import { AXES, type Axis, type Point } from '@burin/interpreter';
import type { OperatorCommand, RunSwitches } from './commands.js';
import { type Procedure, Refusal } from './machine/procedure.js';
import type { Rig } from './machine/rig.js';
import { fitProgram } from './manual/fit-program.js';
import { adoptHome, home, zeroMachineHere } from './manual/homing.js';
import { jogBy, jogOneStep, jogWhileKeptAlive, keepJogAlive, requireJogClear } from './manual/jog.js';
import { moveTo, moveToNamedPoint } from './manual/point-move.js';
import type { Tables } from './manual/tables.js';
import { measureTool } from './manual/tool-sensing.js';
import type { Runs } from './program/runs.js';
import { startUpSeconds } from './setup/output-rules.js';
import type { Activity } from './status.js';
import type { Supervisor } from './supervisor.js';

type Handlers = {
  readonly [Kind in OperatorCommand['kind']]: (command: Extract<OperatorCommand, { kind: Kind }>) => void;
};

export const SAFETY_NOTICE =
  'This software is about to move a real machine. Keep the emergency stop within reach, and make sure that it cuts the ' +
  'power in hardware: no stop in software can replace it. Guard moving parts, protect your eyes and ears, secure the ' +
  'work, and never leave the machine running unwatched.';

/** What each of the operator's commands does, and when it is allowed. */
export class Operations {
  isSafetyNoticeDue: boolean;

  private readonly handlers: Handlers = {
    start: ({ unattended = false }) => this.start(unattended),
    hold: () => this.supervisor.hold(),
    stop: () => this.supervisor.stop(),
    halt: () => this.rig.link.send({ kind: 'halt' }),
    reset: () => this.reset(),
    'clear-alarm': () => this.supervisor.clearAlarm(),
    override: ({ percent }) => this.setOverride(percent),
    'set-switches': ({ kind: _, ...switches }) => this.setSwitches(switches),
    mdi: ({ line }) => this.byHand('mdi', this.runs.runLine(line)),
    jump: ({ line, file, turn = 1 }) =>
      this.scan(() => this.runs.planJump({ line, turn, file: file ?? this.runs.loaded?.program.source.name ?? '' })),
    'jump-to-interruption': () => this.scan(() => this.runs.planJump(this.runs.interruptedAt())),
    'cancel-jump': () => this.atRest(() => this.runs.cancelJump()),

    jog: ({ axis, distance, rate }) => this.jog(axis, distance, jogBy(this.rig, axis, distance, rate)),
    'jog-step': ({ axis, direction }) => this.jog(axis, direction, jogOneStep(this.rig, axis, direction)),
    'jog-start': ({ axis, direction, rate }) =>
      this.jog(axis, direction, jogWhileKeptAlive(this.rig, axis, direction, rate), true),
    'jog-keep-alive': () => this.supervisor.task?.isContinuousJog && keepJogAlive(this.rig),
    'jog-stop': () => this.supervisor.task?.isContinuousJog && this.supervisor.hold(),
    'move-to': (command) => this.byHand('point-move', moveTo(this.rig, command, command)),
    'move-to-point': (command) =>
      this.byHand('point-move', moveToNamedPoint(this.rig, this.runs.points, command.name, command)),
    home: ({ axes = [] }) => this.home(axes),
    'adopt-home': () => this.byHand('homing', adoptHome(this.rig)),

    zero: ({ system, axes }) => {
      if (system === 'machine') this.zeroMachine(axes);
      else this.setCoordinates(system, Object.fromEntries((axes ?? this.axes).map((axis) => [axis, 0])));
    },
    'set-coordinates': ({ system, position }) => this.setCoordinates(system, position),
    'clear-machine-zero': () => this.betweenRuns(() => this.rig.coordinates.clearMachineZero()),
    'fit-program': () => this.betweenRuns(() => fitProgram(this.rig, this.runs.loaded?.status.bounds)),
    'copy-to-fixture-offset': ({ name, axes }) => this.atRest(() => this.tables.copyToFixtureOffset(name, axes)),
    'copy-to-tool-offset': ({ tool, system, axes }) =>
      this.atRest(() => this.tables.copyToToolOffset(tool, system, axes)),
    'copy-to-reference-point': ({ point, system, axes }) =>
      this.atRest(() => this.tables.copyToReferencePoint(point, system, axes)),
    'copy-to-rack-position': ({ position, fields }) =>
      this.atRest(() => this.tables.copyToRackPosition(position, fields)),

    'select-tool': ({ tool }) => this.selectTool(tool),
    'declare-tool': ({ tool }) => this.atRest(() => this.declareTool(tool)),
    'tool-offset-mode': ({ mode }) =>
      this.atRest(() => this.rig.coordinates.applyToolOffset(this.rig.coordinates.work.tool, mode)),
    'measure-tool': () =>
      this.byHand(
        'tool-sensing',
        measureTool(this.rig, this.tables, this.runs.pause?.tool ?? this.rig.coordinates.work.tool),
      ),

    output: ({ line, on }) => this.switchOutput(line, on),
    'accept-safety-notice': () => {
      this.isSafetyNoticeDue = false;
    },
  };

  constructor(
    private readonly rig: Rig,
    private readonly runs: Runs,
    private readonly supervisor: Supervisor,
    private readonly tables: Tables,
  ) {
    this.isSafetyNoticeDue = rig.kind === 'port';
  }

  /** @throws Refusal */
  perform(command: OperatorCommand): void {
    const { state } = this.supervisor;
    if (state === 'connecting')
      throw new Refusal('not-connected', 'The board is still connecting. Try again in a moment.');
    if (state === 'closed')
      throw new Refusal('not-connected', this.rig.link.status.failure ?? 'The board is closed. Connect again.');
    this.handlers[command.kind](command as never);
  }

  /** For what takes no time. An alarm does not bar it. */
  atRest(action: () => void): void {
    if (this.supervisor.task) throw new Refusal('busy', 'The machine is busy. Wait until it is done, or hold it.');
    if (this.runs.isChangingTool) {
      throw new Refusal('tool-change-under-way', 'A tool change is under way. Start to finish it, or stop.');
    }
    action();
  }

  betweenRuns(action: () => void): void {
    this.atRest(() => {
      if (this.runs.isUnderWay) throw new Refusal('run-under-way', 'A run is under way. Finish it or reset first.');
      action();
    });
  }

  private get axes(): readonly Axis[] {
    return this.rig.profile.machine.axes;
  }

  private requireNoAlarm(): void {
    const { alarm } = this.supervisor;
    if (alarm) throw new Refusal('alarm', `The machine is in alarm: ${alarm.message} Then reset.`);
  }

  private requireLeaveToMove(): void {
    this.requireNoAlarm();
    if (this.isSafetyNoticeDue) throw new Refusal('safety-notice', 'Read the safety notice and accept it first.');
  }

  private start(unattended: boolean): void {
    if (this.supervisor.task) throw new Refusal('busy', 'The machine is busy. Wait until it stands still.');
    this.requireLeaveToMove();
    this.supervisor.begin({ activity: this.runs.typedJob ? 'mdi' : 'program', procedure: this.runs.start(unattended) });
  }

  private reset(): void {
    const { supervisor, runs } = this;
    supervisor.clearAlarm();
    if (supervisor.task || runs.isUnderWay) supervisor.stop(() => runs.rewind());
    else runs.rewind();
  }

  private byHand(activity: Activity, procedure: Procedure, isContinuousJog = false): void {
    const { runs } = this;
    function* afterMakingWay(): Procedure {
      yield* runs.makeWay();
      yield* procedure;
    }
    this.atRest(() => {
      this.requireLeaveToMove();
      this.supervisor.begin({ activity, procedure: afterMakingWay(), isContinuousJog });
    });
  }

  private scan(procedure: () => Procedure): void {
    this.atRest(() => {
      this.requireNoAlarm();
      if (this.runs.typedJob)
        throw new Refusal('paused', 'The last typed line is paused. Start to finish it, or stop.');
      this.supervisor.begin({ activity: 'scanning', procedure: procedure() });
    });
  }

  /** A jog off a limit is the way out of that alarm, so it needs no reset first. */
  private jog(axis: Axis, direction: number, procedure: Procedure, isContinuous = false): void {
    const { rig, supervisor } = this;
    const isOnLimit = rig.profile.endSwitches.some(({ input, limits }) => limits && rig.link.isTripped(input));
    if (supervisor.alarm?.code === 'limit' && isOnLimit && !this.isSafetyNoticeDue) {
      requireJogClear(rig, axis, direction);
      supervisor.clearAlarm();
    }
    this.byHand('jog', procedure, isContinuous);
  }

  private home(axes: readonly Axis[]): void {
    this.runs.requireFreeToHome();
    this.byHand('homing', home(this.rig, axes, 'operator'));
  }

  private zeroMachine(axes: readonly Axis[] = this.axes): void {
    const { rig } = this;
    this.betweenRuns(() => {
      this.requireNoAlarm();
      for (const axis of axes) rig.profile.axis(axis);
      if (!rig.coordinates.homed && this.axes.some((axis) => !axes.includes(axis))) {
        throw new Refusal('zero-all-first', 'Machine zero is not set yet. Zero all axes the first time.');
      }
      this.supervisor.begin({ activity: 'switching', procedure: zeroMachineHere(rig, axes) });
    });
  }

  private setCoordinates(system: 'program' | 'relative', values: Partial<Point>): void {
    const { rig } = this;
    for (const axis of AXES) if (values[axis] !== undefined) rig.profile.axis(axis);
    const set = (): void => rig.coordinates.set(system, rig.position, values);
    // The relative readout moves nothing and guides no move that has begun.
    if (system === 'relative') set();
    else this.atRest(set);
  }

  private selectTool(tool: number): void {
    this.requireTool(tool);
    if (this.rig.profile.machine.mCodes.M6?.macro === undefined) this.atRest(() => this.declareTool(tool));
    else this.byHand('tool-change', this.runs.selectTool(tool));
  }

  private declareTool(tool: number): void {
    this.requireTool(tool);
    this.rig.coordinates.setTool(tool);
    this.rig.toolChange = undefined;
  }

  private requireTool(tool: number): void {
    const { rig } = this;
    if (tool === 0 || rig.profile.machine.tools[tool]) return;
    rig.notices.add('warning', `Tool ${tool} is not in the tooling, so its offsets are zero.`);
  }

  private switchOutput(line: number, on: boolean): void {
    const { profile, switchboard } = this.rig;
    if (!profile.outputLines.includes(line)) {
      throw new Refusal('unknown-output', `Output ${line} is not in use. Add [outputs.${line}] to the setup.`);
    }
    const changes = { [line]: on };
    // The operator does not wait for a spindle to come up to speed, but the run that is to go on does.
    const secondsAfter = this.runs.isUnderWay ? startUpSeconds(profile.setup, changes) : 0;
    if (on || !this.supervisor.alarm) this.byHand('switching', switchboard.apply({ changes, secondsAfter }));
  }

  private setOverride(percent: number): void {
    this.rig.overridePercent = percent;
    this.rig.link.send({ kind: 'override', factor: percent / 100 });
    this.runs.loaded?.retime();
  }

  private setSwitches({ singleStep, optionalLines, optionalStops }: Partial<RunSwitches>): void {
    const { rig, supervisor } = this;
    const old = rig.switches;
    // The lines ahead have been read already.
    if (optionalLines !== undefined && optionalLines !== old.optionalLines) this.betweenRuns(() => undefined);
    rig.switches = {
      singleStep: singleStep ?? old.singleStep,
      optionalLines: optionalLines ?? old.optionalLines,
      optionalStops: optionalStops ?? old.optionalStops,
    };
    if (singleStep && !old.singleStep && supervisor.task?.activity === 'program') supervisor.hold();
  }
}
