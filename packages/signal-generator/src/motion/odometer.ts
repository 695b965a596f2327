import type { Axis, Point } from '../motion-source.js';
import type { ResolvedAxis } from '../pins.js';
import { ORIGIN, type Pose, pointOf } from './points.js';

/** Ties an axis's units to its steps. */
export class Scale {
  private unitsAtMark = 0;
  private stepsAtMark = 0;

  constructor(readonly stepsPerUnit: number) {}

  /** Where the motor belongs, in steps and their fractions, for a position plus its slack. */
  steps(units: number): number {
    return this.stepsAtMark + (units - this.unitsAtMark) * this.stepsPerUnit;
  }

  units(steps: number): number {
    return this.unitsAtMark + (steps - this.stepsAtMark) / this.stepsPerUnit;
  }

  /** Gives a place another name. Its steps stay the same to the last bit, so that none is made or lost. */
  rename(units: number, newUnits: number): void {
    this.stepsAtMark = this.steps(units);
    this.unitsAtMark = newUnits;
  }
}

/** Where the machine last stood still, in units and in pulses. It outlasts a connection. */
export class Odometer {
  pose: Pose = { position: ORIGIN, slack: ORIGIN, tag: 0, fraction: 0, speed: 0 };
  /** Pulses since connecting, for each motor in the wiring's order. */
  counts: readonly number[];
  /** In the same order. The motors of one axis share theirs. */
  readonly motorScales: readonly Scale[];
  private readonly scales: Partial<Record<Axis, Scale>> = {};
  private readonly motorAxes: readonly Axis[];
  /** What the firmware's counts were when ours were 0. */
  private boardZeros: readonly number[];

  constructor(axes: readonly ResolvedAxis[]) {
    this.motorScales = axes.flatMap(({ axis, stepsPerUnit, motors }) => {
      const scale = new Scale(stepsPerUnit);
      this.scales[axis] = scale;
      return motors.map(() => scale);
    });
    this.motorAxes = axes.flatMap(({ axis, motors }) => motors.map(() => axis));
    this.counts = this.boardZeros = this.motorAxes.map(() => 0);
  }

  get steps(): Point {
    return this.byAxis(this.counts);
  }

  /** The count of each axis's first motor. */
  byAxis(counts: readonly number[]): Point {
    return pointOf((axis) => counts[this.motorAxes.indexOf(axis)] ?? 0);
  }

  /** Our counts, given the firmware's. */
  fromBoard(boardCounts: readonly number[]): number[] {
    return boardCounts.map((count, motor) => count - this.boardZeros[motor] + 0);
  }

  /** Takes the firmware's counts as they are, for a board whose past is not ours. */
  adopt(boardCounts: readonly number[]): void {
    this.boardZeros = boardCounts.map((count, motor) => count - this.counts[motor]);
  }

  /** The whole steps at which the motors stand for a pose. */
  stepsAt({ position, slack }: Pose): Point {
    return pointOf((axis) => Math.round(this.scales[axis]?.steps(position[axis] + slack[axis]) ?? 0) + 0);
  }

  /**
   * Where the tool is with the motors on `steps`, at about `planned`. An axis that has not left its resting place keeps
   * its planned position, which is finer than a step.
   */
  positionOn(steps: Point, planned: Pose): Point {
    const rest = this.steps;
    return pointOf((axis) => {
      const scale = this.scales[axis];
      if (!scale) return planned.position[axis];
      const unmoved = steps[axis] === rest[axis] && planned.slack[axis] === this.pose.slack[axis];
      return unmoved ? this.pose.position[axis] : scale.units(steps[axis]) - planned.slack[axis];
    });
  }

  /** The motors have come to rest where the plan did. */
  arrive(pose: Pose, counts: readonly number[]): void {
    this.pose = { ...pose, speed: 0 };
    this.counts = counts;
  }

  /** The motors were stopped dead at about `planned`, and these pulses were counted. */
  stopShort(planned: Pose, counts: readonly number[]): void {
    this.arrive({ ...planned, position: this.positionOn(this.byAxis(counts), planned) }, counts);
  }

  /** With no count to be had, the plan is the best guess. */
  guess(planned: Pose): void {
    const steps = this.stepsAt(planned);
    this.arrive(
      planned,
      this.motorAxes.map((axis) => steps[axis]),
    );
  }

  setPosition(position: Point): void {
    const { position: old, slack } = this.pose;
    for (const [axis, scale] of Object.entries(this.scales) as [Axis, Scale][]) {
      scale.rename(old[axis] + slack[axis], position[axis] + slack[axis]);
    }
    this.pose = { ...this.pose, position: { ...position } };
  }
}
