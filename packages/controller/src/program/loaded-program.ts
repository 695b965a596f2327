import type { InterpreterOptions, Origin, Source } from '@burin/interpreter';
import { type CheckResult, type ProgramOptions, ProgramWalk, type ToolpathItem } from '@burin/planner';
import type { Script } from '../job/stream.js';
import { refusalFor } from '../machine/place.js';
import type { Procedure } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { coincide } from '../machine/vectors.js';
import { describeMachine, type MachineFiles } from '../setup/index.js';
import type { ProgramStatus } from '../status.js';
import { Timeline } from './timeline.js';

const LINES_PER_SLICE = 5000;

/** A program to load. Its source must not change while it is loaded. */
export interface LoadableProgram {
  readonly source: Source;
  readonly includes?: InterpreterOptions['includes'];
  /** Tells this text from any other, such as a hash. With it, a run can be taken up after the program is loaded again. */
  readonly fingerprint?: string | undefined;
  /** Where the host can find the program again. Default: the source's name. */
  readonly path?: string | undefined;
}

/** How a program would be read if it began now, as plain data and the two functions of the setup. */
export function presentOptions(rig: Rig): ProgramOptions {
  const { profile, coordinates, switches, position, switchboard } = rig;
  return {
    ...profile.options,
    machine: { ...profile.machine, runOptionalLines: switches.optionalLines },
    work: coordinates.work,
    position,
    spindle: switchboard.spindle,
    machineZeroKnown: coordinates.homed,
    zeroKnown: coordinates.homed && coordinates.isProgramZeroSet,
  };
}

/** Whether two sets of files make the same of a program, but for the tables that an amendment carries. */
export function readsProgramsAlike(first: MachineFiles, second: MachineFiles): boolean {
  const rules = (files: MachineFiles): string => {
    const machine = { ...describeMachine(files), tools: {}, fixtureOffsets: {}, referencePoints: {}, rack: {} };
    return JSON.stringify([machine, files.setup.gcode, files.setup.threading]);
  };
  return rules(first) === rules(second);
}

/** The loaded program, with its check and its timing kept up to date with the machine. */
export class LoadedProgram {
  readonly script: Script;
  readonly fingerprint: string;
  timeline: Timeline | undefined;
  /** The first tool change by hand that the last reading met. */
  manualChange: Origin | undefined;

  private walk: ProgramWalk | undefined;
  private result: CheckResult | undefined;
  /** What the check depends on besides the position, and what the last one was told. */
  private situation: readonly unknown[] = [];
  private checkedWith: ProgramOptions | undefined;
  private timing: Procedure<Timeline> | undefined;

  constructor(
    private readonly rig: Rig,
    readonly program: LoadableProgram,
    readonly revision: number,
    extensions: InterpreterOptions['extensions'],
  ) {
    this.script = { source: program.source, options: { includes: program.includes, extensions } };
    this.fingerprint = program.fingerprint ?? `load ${revision}`;
    this.refresh();
  }

  get status(): Pick<ProgramStatus, 'name' | 'revision' | 'check' | 'checkProgress' | 'diagnostics' | 'bounds'> {
    const { walk, result, revision } = this;
    const verdict = result?.ok ? 'passed' : 'failed';
    return {
      name: this.program.source.name,
      revision,
      check: walk ? 'checking' : result ? verdict : 'unchecked',
      checkProgress: walk?.progress ?? 1,
      diagnostics: result?.diagnostics ?? [],
      bounds: result?.bounds,
    };
  }

  get isChecking(): boolean {
    return this.walk !== undefined;
  }

  /** Checks again if the zero, the tool or the settings have changed. Only between runs. */
  refresh(): void {
    const { profile, coordinates, switches, position } = this.rig;
    const situation = [profile, coordinates.work, coordinates.homed, switches.optionalLines];
    // A program that counts from where the tool stands may have failed only there.
    const mayPassHere = this.result?.ok === false && !coincide(this.checkedWith?.position ?? position, position);
    if (!mayPassHere && situation.every((part, index) => part === this.situation[index])) return;
    this.situation = situation;
    this.beginCheck(presentOptions(this.rig));
  }

  /** Times the program again, as after a change of the override. The old figures stand until then. */
  retime(): void {
    const { checkedWith, result, rig } = this;
    const isRunnable = checkedWith && result?.diagnostics.every(({ severity }) => severity !== 'error');
    this.timing = isRunnable ? Timeline.of(this.program.source, checkedWith, rig.overridePercent / 100) : undefined;
  }

  /** Does a slice of the check or the timing. False when there is nothing left to do. */
  work(): boolean {
    if (this.walk) {
      if (this.walk.advance(LINES_PER_SLICE)) this.endCheck(this.walk);
      return true;
    }
    const step = this.timing?.next();
    if (step?.done) {
      this.timeline = step.value;
      this.timing = undefined;
    }
    return step !== undefined;
  }

  /** Refuses a program that cannot run from where the machine is now, by the rules of the board that it is on. */
  *verifyForStart(): Procedure {
    const { rig } = this;
    this.refresh();
    const present = presentOptions(rig);
    const travel = rig.coordinates.homed ? present.travel : undefined;
    const options = { ...present, travel, zeroKnown: rig.coordinates.homed, realBoard: rig.kind === 'port' };
    if (!this.isCheckedWith(options)) this.beginCheck(options);
    yield* this.verify(() => true);
  }

  /** A jump begins elsewhere than the check did, so the travel is left to the guard on each move. */
  *verifyForJump(): Procedure {
    yield* this.verify((code) => code !== 'outside-travel');
  }

  *firstManualChange(): Procedure<Origin | undefined> {
    const walk = this.walkWith({ ...presentOptions(this.rig), ...this.script.options });
    while (!walk.advance(LINES_PER_SLICE) && !this.manualChange) yield 'computing';
    return this.manualChange;
  }

  private walkWith(options: ProgramOptions): ProgramWalk {
    const onItem = (item: ToolpathItem): void => {
      if (item.kind === 'tool-change' && !item.automatic) this.manualChange ??= item.origin;
    };
    this.manualChange = undefined;
    return new ProgramWalk(this.program.source, { ...options, onItem });
  }

  private *verify(counts: (code: string) => boolean): Procedure {
    while (this.work() && this.walk) yield 'computing';
    const error = this.result?.diagnostics.find(({ severity, code }) => severity === 'error' && counts(code));
    if (error) throw refusalFor(error);
  }

  private isCheckedWith({ position, travel, zeroKnown, realBoard }: ProgramOptions): boolean {
    const last = this.checkedWith;
    if (!last || JSON.stringify(last.position) !== JSON.stringify(position)) return false;
    return Boolean(last.realBoard) === realBoard && last.travel === travel && (!travel || last.zeroKnown === zeroKnown);
  }

  private beginCheck(options: ProgramOptions): void {
    this.timing = undefined;
    if (this.rig.profile.setup.gcode.load === 'instant') return;
    this.checkedWith = { ...options, ...this.script.options };
    this.walk = this.walkWith(this.checkedWith);
  }

  private endCheck(walk: ProgramWalk): void {
    this.result = walk.result();
    this.walk = undefined;
    if (!this.result.ok) this.timeline = undefined;
    this.retime();
  }
}
