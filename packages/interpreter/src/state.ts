import type { DrillCycle, Point, Spindle } from './commands.js';
import type { Modes, WorkState } from './work-state.js';

export type Motion = 'G0' | 'G1' | 'G2' | 'G3';

/** What a drilling cycle remembers from line to line, in millimetres. */
export interface Drilling {
  readonly kind: 'drilling';
  readonly code: DrillCycle['code'];
  readonly plane: DrillCycle['plane'];
  /** The machine level of the tool before the cycle's first hole. */
  readonly initial: number;
  /** The R level, in program coordinates. */
  readonly top: number;
  /** In program coordinates, or from the R level if it was given under G91. */
  readonly bottom: number;
  readonly bottomIsFromTop: boolean;
  readonly peck: number;
  readonly dwellSeconds: number;
}

/** What G76 remembers, in millimetres and program coordinates. */
export interface Threading {
  readonly kind: 'threading';
  readonly rootX: number;
  readonly endZ: number;
  readonly height: number;
  readonly firstDepth: number;
  readonly lead: number;
  readonly taper: number;
  readonly toolAngle: number;
  readonly method: 1 | 2 | 3 | 4;
}

/** What SaveState keeps, besides program zero and S. */
export interface ModalState {
  modes: Modes;
  motion: Motion;
  /** While there is one, it takes the axis words in place of `motion`. */
  cycle: Drilling | Threading | { readonly kind: 'probing' } | undefined;
  /** Millimetres a minute, or a turn under G95; 0 for none. */
  feed: number;
  /** F as it was written, which is how degrees a minute and inverse time are read. */
  feedWord: number;
  /** G61 or G64 P; nothing for the machine's own. */
  tolerance: number | undefined;
  absoluteCentres: boolean;
  compensationRadius: number;
}

export interface SavedState {
  readonly modal: Readonly<ModalState>;
  readonly zero: Pick<WorkState, 'programZero' | 'zeroSource' | 'lastFixture'>;
  readonly spindleSpeed: number;
}

/** All that lines change, but for variables. Fields are replaced and never changed within, so a shallow copy is safe. */
export interface State extends ModalState {
  work: WorkState;
  /** In machine coordinates. */
  position: Point;
  /** Always `totalOffset(work, modes)`. */
  offset: Point;
  spindle: Spindle;
  nextTool: number;
  /** The tool that a changer's macro is fetching, until the macro sets `#CurrTool`. */
  changingTo: number | undefined;
  /** Where the tool's tip was when G28 or G30 began, so that G29 is safe with a longer tool. */
  tipBeforeReference: Point | undefined;
  /** Compensation is on, or no straight move in the plane has followed its end. */
  isBesidePath: boolean;
  /** The last contact, in program coordinates. */
  probed: Point | undefined;
  saved: readonly SavedState[];
  machineZeroKnown: boolean;
  /** There has been a unit word, or the warning that there is none. */
  unitsSettled: boolean;
  /** What the last `state` command told. */
  announcedModes: Modes | undefined;
  announcedWork: WorkState | undefined;
}

export function modalPart(state: Readonly<ModalState>): ModalState {
  const { modes, motion, cycle, feed, feedWord, tolerance, absoluteCentres, compensationRadius } = state;
  return { modes, motion, cycle, feed, feedWord, tolerance, absoluteCentres, compensationRadius };
}
