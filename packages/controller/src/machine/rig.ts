import type { CustomCommand, Point } from '@burin/interpreter';
import type { Motion, ToolpathMove } from '@burin/planner';
import type { Board } from '@burin/signal-generator';
import type { RunSwitches } from '../commands.js';
import type { MachineFiles } from '../setup/index.js';
import type { AwaitedInput, BoardKind, HomingReport } from '../status.js';
import { Coordinates } from './coordinates.js';
import { BoardLink } from './link.js';
import { Notices } from './notices.js';
import type { Procedure } from './procedure.js';
import { Profile, type Travel } from './profile.js';
import { Switchboard } from './switchboard.js';

/** A straight move with no line of a program behind it. */
export type PlainMove = Extract<Motion, { kind: 'rapid' | 'feed' }>;

/** The machine as every procedure sees it: its board, its settings, and what is known of its state. */
export class Rig {
  readonly link: BoardLink;
  readonly coordinates: Coordinates;
  readonly switchboard: Switchboard;
  readonly notices = new Notices();

  profile: Profile;
  switches: RunSwitches;
  overridePercent = 100;
  moveUnderWay: ToolpathMove | PlainMove | undefined;
  waitingFor: string | undefined;
  awaitedInput: AwaitedInput | undefined;
  homing: HomingReport | undefined;
  /** An automatic change that has begun and not ended. Once its job is gone, the tool is in doubt. */
  toolChange: { readonly from: number; readonly to: number } | undefined;

  /** Hears that machine zero is about to move, or has been lost, which voids every place noted in the old coordinates. */
  onRenumbering: (() => void) | undefined;
  /** Hears where each move begins, while the operator has the machine during a run. */
  onDeparture: ((from: Point) => void) | undefined;

  /** Reached, and not yet told to the embedder, whose code must not run in the middle of a procedure. */
  readonly customCommands: CustomCommand[] = [];

  constructor(
    board: Board<Motion>,
    readonly kind: BoardKind,
    files: MachineFiles,
  ) {
    const { gcode } = files.setup;
    this.profile = new Profile(files);
    this.link = new BoardLink(board);
    this.coordinates = new Coordinates(this.profile, kind !== 'port');
    this.switchboard = new Switchboard(this.link, () => this.profile);
    this.switches = { singleStep: false, optionalLines: gcode.run_optional_lines, optionalStops: gcode.optional_stops };
  }

  get position(): Point {
    return this.link.status.position;
  }

  get envelope(): Travel {
    return this.coordinates.homed ? this.profile.travel : {};
  }

  setFiles(files: MachineFiles): void {
    this.profile = new Profile(files);
    this.coordinates.setProfile(this.profile);
  }

  clearMachineZero(): void {
    this.onRenumbering?.();
    this.coordinates.clearMachineZero();
  }

  /** After a dead stop, or worse. What the last homing found no longer holds. */
  doubtPosition(trust: 'may-have-slipped' | 'lost'): void {
    this.homing = undefined;
    if (trust === 'lost') {
      this.coordinates.losePosition();
      this.onRenumbering?.();
    } else if (this.coordinates.trust === 'exact') this.coordinates.trust = trust;
  }

  /** Runs a procedure, and meanwhile tells the operator why the machine stands still. */
  *waiting<Result>(reason: string, procedure: Procedure<Result>): Procedure<Result> {
    this.waitingFor = reason;
    try {
      return yield* procedure;
    } finally {
      this.waitingFor = undefined;
    }
  }

  *outputsReady(): Procedure {
    yield* this.waiting("an M-code's delay", this.switchboard.ready());
  }
}
