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
import { byAxis, coincide, minus } from './vectors.js';

/**
 * What an axis's program zero is worth. `default` was never set and lies at machine zero. `set` is a place on the table.
 * `saved` counts from a machine zero that has yet to be found again, and `stale` from one that never will be.
 */
type Standing = 'default' | 'set' | 'saved' | 'stale';

/** The zeros, offsets, modes and tool that are in force on the machine, and how far each can be trusted. */
export class Coordinates {
  work: WorkState = defaultWork;
  modes: Modes;
  relativeZero: Point = ZERO;
  machineZero: 'unset' | 'by-hand' | 'by-switches';
  trust: PositionTrust = 'exact';

  private standing: Readonly<Record<Axis, Standing>> = byAxis(() => 'default');

  constructor(
    private machine: MachineDescription,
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
    const standings = this.machine.axes.map((axis) => this.standing[axis]);
    return !standings.includes('stale') && (this.homed || !standings.includes('set'));
  }

  get isProgramZeroSet(): boolean {
    return Object.values(this.standing).some((standing) => standing !== 'default');
  }

  axesWithZero(standing: 'saved' | 'stale'): Axis[] {
    return this.machine.axes.filter((axis) => this.standing[axis] === standing);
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
  restore(work: WorkState, fromMachineZero: boolean): void {
    this.work = work;
    if (coincide(work.programZero, ZERO) && coincide(work.operatorZero, ZERO)) return;
    const standing = fromMachineZero ? (this.homed ? 'set' : 'saved') : 'stale';
    this.standing = byAxis(() => standing);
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
    this.work = { ...this.work, programZero: zero, operatorZero: zero, zeroSource: 'operator', lastFixture: undefined };
    this.standing = byAxis((axis) => (values[axis] === undefined ? this.standing[axis] : 'set'));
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
  setMachine(machine: MachineDescription): void {
    const before = this.machine;
    this.machine = machine;
    this.work = followTables(this.work, before, machine);
    if (before.units !== machine.units) this.modes = { ...this.modes, units: machine.units };
  }

  /** Machine zero moves to `origin` of the old coordinates. What was set as a place on the table stays there. */
  moveMachineZero(origin: Point, by: 'by-hand' | 'by-switches'): void {
    const { programZero, operatorZero, zeroSource } = this.work;
    const kept = (zero: Point, standings: readonly Standing[]): Point =>
      byAxis((axis) => (standings.includes(this.standing[axis]) ? zero[axis] - origin[axis] : zero[axis]));
    const isStored = this.machine.fixtureOffsets[zeroSource] !== undefined;
    this.work = {
      ...this.work,
      programZero: isStored ? programZero : kept(programZero, zeroSource === 'G92' ? ['set', 'default'] : ['set']),
      operatorZero: kept(operatorZero, ['set']),
    };
    this.relativeZero = byAxis((axis) => (this.relativeZero[axis] === 0 ? 0 : this.relativeZero[axis] - origin[axis]));
    this.replaceStanding('saved', 'set');
    this.machineZero = by;
    this.trust = 'exact';
  }

  /** The envelope goes with it. The zeros stay the places that they are. */
  clearMachineZero(): void {
    this.machineZero = 'unset';
  }

  /** The count of steps is gone, and with it whatever did not count from machine zero. */
  losePosition(): void {
    this.replaceStanding('set', this.homed ? 'saved' : 'stale');
    this.machineZero = 'unset';
    this.trust = 'lost';
  }

  private replaceStanding(from: Standing, to: Standing): void {
    this.standing = byAxis((axis) => (this.standing[axis] === from ? to : this.standing[axis]));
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
