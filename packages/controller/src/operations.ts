import { AXES, type Axis, type Point } from '@burin/interpreter';
import type { OperatorCommand, RunSwitches } from './commands.js';
import type { Gate } from './gate.js';
import { requireNoFeedHold } from './machine/guards.js';
import { checkInterlocks } from './machine/interlocks.js';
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
import type { Supervisor } from './supervisor.js';

type Handlers = {
  readonly [Kind in OperatorCommand['kind']]: (command: Extract<OperatorCommand, { kind: Kind }>) => void;
};

/** What each of the operator's commands does. */
export class Operations {
  private readonly handlers: Handlers = {
    start: ({ unattended = false }) => this.start(unattended),
    hold: () => this.supervisor.hold(),
    stop: () => this.supervisor.stop(),
    halt: () => this.rig.link.send({ kind: 'halt' }),
    reset: () => this.reset(),
    'clear-alarm': () => this.supervisor.clearAlarm(),
    override: ({ percent }) => this.setOverride(percent),
    'set-switches': ({ kind: _, ...switches }) => this.setSwitches(switches),
    mdi: ({ line }) => this.gate.byHand('mdi', this.runs.runLine(line)),
    jump: ({ line, file, turn = 1 }) =>
      this.scan(() => this.runs.planJump({ line, turn, file: file ?? this.runs.loaded?.program.source.name ?? '' })),
    'jump-to-interruption': () => this.scan(() => this.runs.planJump(this.runs.interruptedAt())),
    'cancel-jump': () => this.gate.atRest(() => this.runs.cancelJump()),

    jog: ({ axis, distance, rate }) => this.jog(axis, distance, jogBy(this.rig, axis, distance, rate)),
    'jog-step': ({ axis, direction }) => this.jog(axis, direction, jogOneStep(this.rig, axis, direction)),
    'jog-start': ({ axis, direction, rate }) =>
      this.jog(axis, direction, jogWhileKeptAlive(this.rig, axis, direction, rate), true),
    'jog-keep-alive': () => this.supervisor.task?.isContinuousJog && keepJogAlive(this.rig),
    'jog-stop': () => this.supervisor.task?.isContinuousJog && this.supervisor.hold(),
    'move-to': (command) => this.gate.byHand('point-move', moveTo(this.rig, command, command)),
    'move-to-point': (command) =>
      this.gate.byHand('point-move', moveToNamedPoint(this.rig, this.runs.points, command.name, command)),
    home: ({ axes = [] }) => this.home(axes),
    'adopt-home': () => this.gate.byHand('homing', adoptHome(this.rig)),

    zero: ({ system, axes }) => {
      if (system === 'machine') this.zeroMachine(axes);
      else this.setCoordinates(system, Object.fromEntries((axes ?? this.axes).map((axis) => [axis, 0])));
    },
    'set-coordinates': ({ system, position }) => this.setCoordinates(system, position),
    'clear-machine-zero': () => this.gate.betweenRuns(() => this.rig.clearMachineZero()),
    'fit-program': () => this.gate.betweenRuns(() => fitProgram(this.rig, this.runs.loaded?.status.bounds)),
    'copy-to-fixture-offset': ({ name, axes }) => this.gate.atRest(() => this.tables.copyToFixtureOffset(name, axes)),
    'copy-to-tool-offset': ({ tool, system, axes }) =>
      this.gate.atRest(() => this.tables.copyToToolOffset(tool, system, axes)),
    'copy-to-reference-point': ({ point, system, axes }) =>
      this.gate.atRest(() => this.tables.copyToReferencePoint(point, system, axes)),
    'copy-to-rack-position': ({ position, fields }) =>
      this.gate.atRest(() => this.tables.copyToRackPosition(position, fields)),

    'select-tool': ({ tool }) => this.selectTool(tool),
    'declare-tool': ({ tool }) => this.gate.atRest(() => this.declareTool(tool)),
    'tool-offset-mode': ({ mode }) =>
      this.gate.atRest(() => this.rig.coordinates.applyToolOffset(this.rig.coordinates.work.tool, mode)),
    'measure-tool': () =>
      this.gate.byHand(
        'tool-sensing',
        measureTool(this.rig, this.tables, this.runs.pause?.tool ?? this.rig.coordinates.work.tool),
      ),

    output: ({ line, on }) => this.switchOutput(line, on),
    'accept-safety-notice': () => {
      this.gate.safetyNotice = undefined;
    },
  };

  constructor(
    private readonly rig: Rig,
    private readonly runs: Runs,
    private readonly supervisor: Supervisor,
    private readonly gate: Gate,
    private readonly tables: Tables,
  ) {}

  /** @throws Refusal */
  perform(command: OperatorCommand): void {
    const { state } = this.supervisor;
    if (state === 'connecting') {
      throw new Refusal('not-connected', 'The board is still connecting. Try again in a moment.');
    }
    if (state === 'closed') {
      throw new Refusal('not-connected', this.rig.link.status.failure ?? 'The board is closed. Connect again.');
    }
    this.handlers[command.kind](command as never);
  }

  private get axes(): readonly Axis[] {
    return this.rig.profile.machine.axes;
  }

  private start(unattended: boolean): void {
    const { job } = this.runs;
    if (this.supervisor.task?.activity === 'program' && job?.isRunning && job.isBraking) {
      requireNoFeedHold(this.rig);
      job.goesOnAtRest = true;
      return;
    }
    if (this.supervisor.task) throw new Refusal('busy', 'The machine is busy. Wait until it stands still.');
    this.gate.requireLeaveToMove();
    this.supervisor.begin({
      activity: this.runs.typed.job ? 'mdi' : 'program',
      procedure: this.runs.start(unattended),
    });
  }

  private reset(): void {
    const { supervisor, runs } = this;
    supervisor.clearAlarm();
    if (supervisor.task || runs.isUnderWay) supervisor.stop(() => runs.rewind());
    else runs.rewind();
  }

  private scan(procedure: () => Procedure): void {
    this.gate.atRest(() => {
      this.gate.requireNoAlarm();
      if (this.runs.typed.job) {
        throw new Refusal('paused', 'The last typed line is paused. Start to finish it, or stop.');
      }
      this.supervisor.begin({ activity: 'scanning', procedure: procedure() });
    });
  }

  /** A jog off a limit is the way out of that alarm, so it needs no reset first. */
  private jog(axis: Axis, direction: number, procedure: Procedure, isContinuous = false): void {
    const { rig, supervisor } = this;
    const isOnLimit = rig.profile.endSwitches.some(({ input, limits }) => limits && rig.link.isTripped(input));
    if (supervisor.alarm?.code === 'limit' && isOnLimit && !this.gate.safetyNotice) {
      requireJogClear(rig, axis, direction);
      supervisor.clearAlarm();
    }
    this.gate.byHand('jog', procedure, isContinuous);
  }

  private home(axes: readonly Axis[]): void {
    this.runs.requireFreeToHome();
    this.gate.byHand('homing', home(this.rig, axes, 'operator'));
  }

  private zeroMachine(axes: readonly Axis[] = this.axes): void {
    const { rig } = this;
    this.gate.betweenRuns(() => {
      this.gate.requireNoAlarm();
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
    else this.gate.atRest(set);
  }

  private selectTool(tool: number): void {
    this.requireTool(tool);
    if (this.rig.profile.machine.mCodes.M6?.macro === undefined) this.gate.atRest(() => this.declareTool(tool));
    else this.gate.byHand('tool-change', this.runs.typed.selectTool(tool));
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
    checkInterlocks(profile, changes, switchboard.linesOn);
    // The operator does not wait for a spindle to come up to speed, but the run that is to go on does.
    const secondsAfter = this.runs.isUnderWay ? startUpSeconds(profile.setup, changes) : 0;
    if (on || !this.supervisor.alarm) this.gate.byHand('switching', switchboard.apply({ changes, secondsAfter }));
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
    if (optionalLines !== undefined && optionalLines !== old.optionalLines) this.gate.betweenRuns(() => undefined);
    rig.switches = {
      singleStep: singleStep ?? old.singleStep,
      optionalLines: optionalLines ?? old.optionalLines,
      optionalStops: optionalStops ?? old.optionalStops,
    };
    if (singleStep && !old.singleStep && supervisor.task?.activity === 'program') supervisor.hold();
  }
}
