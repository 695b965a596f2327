import {
  AXES,
  type Axis,
  defaultModes,
  defaultWork,
  type MachineDescription,
  type Modes,
  type Point,
  toolOffsetFor,
  totalOffset,
  type WorkState,
  ZERO,
} from '@burin/interpreter';
import type { CoordinateSystem } from '../commands.js';
import type { PositionTrust } from '../status.js';
import type { Profile } from './profile.js';
import { byAxis, coincide, differingAxes, minus } from './vectors.js';

/**
 * What an axis's program zero is worth. `default` was never set and lies at machine zero. `set` is a place on the table.
 * `saved` counts from a machine zero that has yet to be found again, and `stale` from one that never will be.
 */
type Standing = 'default' | 'set' | 'saved' | 'stale';
type Standings = Readonly<Record<Axis, Standing>>;

function allAxes(standing: Standing): Standings {
  return byAxis(() => standing);
}

/** The zeros, offsets, modes and tool that are in force on the machine, and how far each can be trusted. */
export class Coordinates {
  work: WorkState = defaultWork;
  modes: Modes;
  relativeZero: Point = ZERO;
  machineZero: 'unset' | 'by-hand' | 'by-switches';
  trust: PositionTrust = 'exact';
  /** Rises each time that machine zero moves. */
  numbering = 0;

  /** Of the hand-set zero, and of the one in force unless that is a stored fixture offset. */
  private standing = { operator: allAxes('default'), inForce: allAxes('default') };

  constructor(
    private profile: Profile,
    homed: boolean,
  ) {
    this.machineZero = homed ? 'by-switches' : 'unset';
    this.modes = this.freshModes();
  }

  get homed(): boolean {
    return this.machineZero !== 'unset';
  }

  /** Whether the zeros count from machine zero, now or once it is found again. */
  get countsFromMachineZero(): boolean {
    const zeros = [this.standing.operator, ...(this.isStored ? [] : [this.standing.inForce])];
    const standings = zeros.flatMap((zero) => this.machine.axes.map((axis) => zero[axis]));
    return !standings.includes('stale') && (this.canFindMachineZero || !standings.includes('set'));
  }

  get isProgramZeroSet(): boolean {
    return Object.values(this.standing.operator).some((standing) => standing !== 'default');
  }

  /** The operator's zero counts too, since any G54 or G92.1 may bring it back. */
  axesWithZero(standing: 'saved' | 'stale'): Axis[] {
    return this.machine.axes.filter((axis) => [this.standing.operator[axis], this.inForce[axis]].includes(standing));
  }

  /** Where the zero of a system lies, in machine coordinates. */
  zeroOf(system: CoordinateSystem): Point {
    if (system === 'program') return totalOffset(this.work, this.modes);
    return system === 'relative' ? this.relativeZero : ZERO;
  }

  resetModes(): void {
    this.modes = this.freshModes();
  }

  /** Takes up what an earlier start left. */
  restore(work: WorkState, fromMachineZero: boolean, wasSetByHand = false): void {
    const kept = fromMachineZero ? (this.homed ? 'set' : 'saved') : 'stale';
    const standingOf = (zero: Point, wasSet: boolean): Standings =>
      allAxes(wasSet || !coincide(zero, ZERO) ? kept : 'default');
    this.work = work;
    this.standing = {
      operator: standingOf(work.operatorZero, wasSetByHand),
      inForce: standingOf(work.programZero, wasSetByHand || work.zeroSource === 'G92'),
    };
  }

  /** Takes up the offsets and the tool as a program or a typed line has set them. */
  adopt(work: WorkState): void {
    const { inForce } = this;
    const moved = differingAxes(work.programZero, this.work.programZero);
    const isSame = moved.length === 0 && work.zeroSource === this.work.zeroSource;
    this.work = work;
    if (isSame) return;
    const byG92 = byAxis((axis) => (moved.includes(axis) || inForce[axis] === 'default' ? 'set' : inForce[axis]));
    const selected = coincide(work.programZero, work.operatorZero) ? this.standing.operator : allAxes('default');
    this.standing.inForce = work.zeroSource === 'G92' ? byG92 : selected;
  }

  /** Moves a zero so that the tool, which is at `position`, reads `values`. */
  set(system: 'program' | 'relative', position: Point, values: Partial<Point>): void {
    const reading = minus(position, this.zeroOf(system));
    const moved = (zero: Point): Point =>
      byAxis((axis) => zero[axis] + reading[axis] - (values[axis] ?? reading[axis]));
    if (system === 'relative') {
      this.relativeZero = moved(this.relativeZero);
      return;
    }
    const zero = moved(this.work.programZero);
    const standing = byAxis((axis) => (values[axis] === undefined ? this.inForce[axis] : 'set'));
    this.work = { ...this.work, programZero: zero, operatorZero: zero, zeroSource: 'operator', lastFixture: undefined };
    this.standing = { operator: standing, inForce: standing };
  }

  /** Applies a tool's offset in a mode. */
  applyToolOffset(tool: number, mode: WorkState['toolOffsetMode']): void {
    const toolOffset = toolOffsetFor(this.machine, tool, mode);
    this.work = { ...this.work, toolOffsetMode: mode, toolOffsetTool: tool, toolOffset };
  }

  setTool(tool: number): void {
    this.work = { ...this.work, tool };
    this.applyToolOffset(tool, this.work.toolOffsetMode);
  }

  /** Follows the tables where they hold the offsets that are in force. */
  setProfile(profile: Profile): void {
    const [before, machine] = [this.machine, profile.machine];
    this.profile = profile;
    this.work = followTables(this.work, before, machine);
    if (before.units !== machine.units) this.modes = { ...this.modes, units: machine.units };
  }

  /** Machine zero moves to `origin` of the old coordinates. What was set as a place on the table stays there. */
  moveMachineZero(origin: Point, by: 'by-hand' | 'by-switches'): void {
    const { programZero, operatorZero } = this.work;
    const kept = (zero: Point, standing: Standings): Point =>
      byAxis((axis) => (standing[axis] === 'set' ? zero[axis] - origin[axis] : zero[axis]));
    this.work = {
      ...this.work,
      programZero: this.isStored ? programZero : kept(programZero, this.standing.inForce),
      operatorZero: kept(operatorZero, this.standing.operator),
    };
    this.relativeZero = byAxis((axis) => (this.relativeZero[axis] === 0 ? 0 : this.relativeZero[axis] - origin[axis]));
    this.replaceStanding('saved', 'set');
    this.machineZero = by;
    this.numbering += 1;
  }

  /** The envelope goes with it. The zeros stay the places that they are. */
  clearMachineZero(): void {
    this.machineZero = 'unset';
  }

  /** The count of steps is gone, and with it whatever did not count from machine zero. */
  losePosition(): void {
    this.replaceStanding('set', this.canFindMachineZero ? 'saved' : 'stale');
    this.machineZero = 'unset';
    this.trust = 'lost';
  }

  private get machine(): MachineDescription {
    return this.profile.machine;
  }

  private get isStored(): boolean {
    return this.machine.fixtureOffsets[this.work.zeroSource] !== undefined;
  }

  private get inForce(): Standings {
    return this.isStored ? allAxes(this.homed ? 'set' : 'saved') : this.standing.inForce;
  }

  /** Home switches would put it elsewhere than a hand did. */
  private get canFindMachineZero(): boolean {
    if (this.machineZero !== 'by-hand') return this.homed;
    return !this.profile.endSwitches.some(({ homes }) => homes);
  }

  private replaceStanding(from: Standing, to: Standing): void {
    const replaced = (old: Standings): Standings => byAxis((axis) => (old[axis] === from ? to : old[axis]));
    this.standing = { operator: replaced(this.standing.operator), inForce: replaced(this.standing.inForce) };
  }

  private freshModes(): Modes {
    return { ...defaultModes, units: this.machine.units };
  }
}

type Tables = Pick<MachineDescription, 'tools' | 'fixtureOffsets'>;

/** The work state after the tool or fixture offset that it has in force was edited. */
export function followTables(work: WorkState, before: Tables, after: MachineDescription): WorkState {
  const { toolOffsetTool: tool, toolOffsetMode, zeroSource } = work;
  const edited = (old: Point | undefined, now: Point | undefined): boolean =>
    AXES.some((axis) => old?.[axis] !== now?.[axis]);
  const fixture = after.fixtureOffsets[zeroSource]?.offset;
  return {
    ...work,
    ...(fixture && edited(before.fixtureOffsets[zeroSource]?.offset, fixture) && { programZero: fixture }),
    ...(edited(before.tools[tool]?.offset, after.tools[tool]?.offset) && {
      toolOffset: toolOffsetFor(after, tool, toolOffsetMode),
    }),
  };
}
