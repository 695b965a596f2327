import type { Command, Compensation, Origin, Point, Units } from '@burin/interpreter';
import { errorAt, warningAt } from '../diagnostics.js';
import { goesNowhere, placesAxes, samePoint } from '../geometry.js';
import type { Sink, Stage } from '../toolpath.js';
import { ContourCutter } from './contour-cutter.js';
import { Findings } from './findings.js';
import type { ContourMove } from './held-moves.js';
import { Projection } from './projection.js';
import { Tool } from './tool.js';

/** What is left of a program's commands once its contours are offset. */
export type CompensatedCommand = Exclude<Command, Compensation>;

/** The limit of cutter compensation, which holds a contour in memory until it ends. */
export interface CompensationLimits {
  /** How many moves may stand between G41 or G42 and its end. Default 1,000,000. */
  readonly contourMoves?: number | undefined;
}

/** How cutter compensation treats a contour that the tool does not fit. */
export interface CompensationSettings {
  /** Passes by what the tool cannot enter, with a warning in place of the error. Default false. */
  readonly leaveMaterial?: boolean | undefined;
}

/** Settings of cutter compensation. */
export interface CompensationOptions {
  readonly compensation?: CompensationSettings | undefined;
  readonly limits?: CompensationLimits | undefined;
  /** Whether the program has had an error. Then a contour of over 100,000 moves is not worth its memory, and is not offset. */
  readonly hasFailed?: (() => boolean) | undefined;
}

const DEFAULT_CONTOUR_MOVES = 1_000_000;
const MOST_MOVES_AFTER_ERROR = 100_000;

/** The tool after G40, until the next move takes it back to the programmed path. */
interface Displacement {
  readonly position: Point;
  readonly projection: Projection;
  readonly atWall: boolean;
}

/**
 * Offsets the moves under G41 and G42 by the tool's radius. It holds each contour until it ends, and reports its faults
 * before any of its moves. Straight moves that go nowhere are left out; all else passes at once.
 */
export class CompensationStage implements Stage<Command> {
  private readonly emit: (command: CompensatedCommand) => void;
  private cutter: ContourCutter | undefined;
  private displaced: Displacement | undefined;
  private units: Units = 'mm';

  constructor(private readonly options: CompensationOptions & Sink<CompensatedCommand>) {
    this.emit = options.onItem;
  }

  /** Takes the next command. Moves come out once those after them cannot change them. */
  push(command: Command): void {
    if (command.kind === 'compensation') this.setMode(command);
    else if (this.cutter) this.hold(command, this.cutter);
    else if (this.displaced) this.leave(command, this.displaced);
    else if (command.kind === 'feed' || command.kind === 'rapid') {
      if (!samePoint(command.from, command.to) || placesAxes(command)) this.emit(command);
    } else this.pass(command);
  }

  end(): void {
    const { cutter } = this;
    if (!cutter) return;
    this.cutter = undefined;
    if (cutter.size > MOST_MOVES_AFTER_ERROR && this.options.hasFailed?.()) cutter.giveUp();
    else cutter.release();
    const { position, atWall, mode } = cutter;
    this.displaced = position && { position, atWall, projection: new Projection(mode.plane, 'left') };
  }

  private pass(command: CompensatedCommand): void {
    if (command.kind === 'state') this.units = command.modes.units;
    this.emit(command);
  }

  private setMode(mode: Compensation): void {
    const old = this.cutter?.mode;
    if (old?.side === mode.side && old.radius === mode.radius && old.plane === mode.plane) return;
    this.end();
    if (mode.side === 'off' || mode.radius === 0) return;
    const radius = Math.abs(mode.radius);
    // A wear offset may be negative, which puts the tool on the other side.
    const projection = new Projection(mode.plane, (mode.side === 'left') === mode.radius > 0 ? 'left' : 'right');
    const leaveMaterial = this.options.compensation?.leaveMaterial ?? false;
    const findings = new Findings({ radius, units: this.units, leaveMaterial }, this.options.onDiagnostic);
    const emit = (command: CompensatedCommand): void => this.pass(command);
    this.cutter = new ContourCutter(mode, this.displaced?.position, { radius, projection, findings, emit });
    this.displaced = undefined;
  }

  private hold(command: CompensatedCommand, cutter: ContourCutter): void {
    switch (command.kind) {
      case 'arc':
      case 'feed':
      case 'rapid':
        if (command.kind === 'arc' && command.plane !== cutter.mode.plane) this.interrupt(command);
        else cutter.addMove(command);
        break;
      case 'drill-cycle':
      case 'thread-cycle':
      case 'probe':
      case 'home':
        this.interrupt(command);
        break;
      case 'end':
        this.end();
        this.pass(command);
        break;
      default:
        cutter.addAction(command);
    }
    const limit = this.options.limits?.contourMoves ?? DEFAULT_CONTOUR_MOVES;
    if (cutter.size <= limit) return;
    const message = `This contour has more than ${limit} moves under cutter compensation.`;
    const remedy = 'Cancel it with G40 after each feature, or let the CAM system offset the path.';
    this.options.onDiagnostic(errorAt(command.origin, { code: 'contour-too-long', message, remedy }));
    cutter.giveUp();
  }

  private interrupt(command: CompensatedCommand): void {
    const message = 'Under cutter compensation the tool can only make straight moves, and arcs in its plane.';
    const remedy = 'Cancel it with G40 before this line.';
    this.options.onDiagnostic(errorAt(command.origin, { code: 'compensation-interrupted', message, remedy }));
    this.end();
    this.push(command);
  }

  private leave(command: CompensatedCommand, displaced: Displacement): void {
    if (command.kind === 'home' || 'from' in command) this.displaced = undefined;
    if (!('from' in command) || samePoint(command.from, displaced.position)) {
      if (this.displaced) this.pass(command);
      else this.push(command);
    } else if (command.kind === 'rapid' || command.kind === 'feed' || command.kind === 'arc') {
      this.moveBack(command, displaced);
    } else this.emit({ ...command, from: displaced.position });
  }

  private moveBack(move: ContourMove, { position, projection, atWall }: Displacement): void {
    if (move.machineAxes?.every((axis) => axis === projection.normal) || projection.isIdle(move)) {
      // `G28 G91 Z0` moves Z alone, so the way back is left to the move after it.
      const to = projection.raise(projection.flatten(position), move.to);
      this.displaced = { position: to, projection, atWall: atWall && goesNowhere(move) };
      this.emit({ ...move, from: position, to });
      return;
    }
    if (atWall && !projection.movesInPlane(move)) this.warnOfWall(move.origin);
    if (move.kind === 'arc') new Tool(position, new Projection(move.plane, 'left'), this.emit).leave(move);
    else if (!samePoint(position, move.to) || placesAxes(move)) this.emit({ ...move, from: position });
  }

  private warnOfWall(origin: Origin): void {
    const message = 'This first move after G40 also takes the tool sideways onto the programmed path, into the wall.';
    const remedy = 'Lift the tool before G40, or move away from the wall first.';
    this.options.onDiagnostic(warningAt(origin, { code: 'exit-cuts-wall', message, remedy }));
  }
}
