import type { Axis, Point } from '../motion-source.js';
import type { VirtualBoardOptions } from './board-options.js';

/** A switch that is tripped while its axis is at `at` or beyond it, toward `side`. */
export interface VirtualSwitch {
  readonly input: number;
  readonly axis: Axis;
  readonly side: 'positive' | 'negative';
  readonly at: number;
  /** Narrows it to a box on the other axes, as for a tool length sensor. */
  readonly within?: Readonly<Partial<Record<Axis, readonly [number, number]>>> | undefined;
}

/** The machine behind a virtual board. Positions are the table's own, in each axis's unit. */
export interface VirtualMachineOptions {
  /** Default 0 on every axis. */
  readonly start?: Partial<Point> | undefined;
  /** Hard ends: the table goes no further, and the motor slips. */
  readonly travel?: Readonly<Partial<Record<Axis, readonly [number, number]>>> | undefined;
  /** Play between motor and table, taken up in the positive direction at the start. */
  readonly backlash?: Partial<Point> | undefined;
  /** Home switches, limit switches and probes. */
  readonly switches?: readonly VirtualSwitch[] | undefined;
  /** It turns while any of these lines is on: as fast as the analog line says, or else at `speed` turns a minute. */
  readonly spindle?: { readonly outputs: readonly number[]; readonly speed: number } | undefined;
  /** Called for each pulse at an axis's first motor, with the count after it. */
  readonly onStep?: ((seconds: number, axis: Axis, step: number) => void) | undefined;
  /** The chip and its link. */
  readonly board?: VirtualBoardOptions | undefined;
}
