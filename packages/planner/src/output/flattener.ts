import type { Diagnostic } from '@burin/gcode-parser';
import {
  type Action,
  AXES,
  type Axis,
  type MachineDescription,
  type Origin,
  type Point,
  type StateChange,
  ZERO,
} from '@burin/interpreter';
import { errorAt, type Finding, warningAt } from '../diagnostics.js';
import { samePoint } from '../geometry.js';
import { isCalledFrom } from '../origins.js';
import { isMove, type Stage, type ToolpathItem } from '../toolpath.js';
import { commentLines, formatNumber } from './gcode-text.js';
import { MoveWriter } from './move-writer.js';

/** Where a `Flattener` writes, and for what machine. */
export interface FlattenOptions {
  /** Takes each line, without its line end. */
  readonly onLine: (line: string) => void;
  /** Hears of all that plain G-code cannot say. After an error the output must not be run. */
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
  /** The machine that the program was read for. */
  readonly machine?: Partial<Pick<MachineDescription, 'fourthAxis' | 'type'>> | undefined;
}

const SPINDLE_CODES = { clockwise: 'M3', counterclockwise: 'M4', off: 'M5' } as const;
const COOLANT_CODES = { mist: 'M7', flood: 'M8', off: 'M9' } as const;

/**
 * Writes a toolpath as G-code that a simple control such as Grbl can run, in the program's coordinates and
 * unit. It holds nothing back. Make the toolpath with the option `markAxes`, or it cannot tell
 * which moves bring the tool to the start.
 */
export class Flattener implements Stage<ToolpathItem> {
  private readonly moves: MoveWriter;
  private readonly reported = new Set<string>();
  /** The zero that the reading control is in, as a machine position. */
  private frame: Point = ZERO;
  private zeroSource: string | undefined;
  private position: Point = ZERO;
  /** Whether the reading control has been given a G92, which it keeps through a change of fixture offset. */
  private shifted = false;
  private started = false;
  private moved = false;
  private ended = false;
  private changerBlock = -1;
  private refusedBlock = -1;

  constructor(private readonly options: FlattenOptions) {
    this.moves = new MoveWriter({
      write: (line) => this.write(line),
      onAssumption: (origin, words) =>
        this.note(origin, `A move counts from wherever the tool stands, which is taken to be ${words}.`),
      onUnknownStart: (origin) => this.refuse(origin, 'This move counts from where the probe stopped'),
      linearFourth: options.machine?.fourthAxis === 'linear',
    });
  }

  /** Takes the next item of the toolpath. */
  push(item: ToolpathItem): void {
    if (isMove(item)) this.position = item.to;
    if (item.kind === 'state') this.setState(item);
    // The reading control changes tools in its own way, so what our changer's macro does is not for it.
    else if (isCalledFrom(item.origin, this.changerBlock)) this.moves.forgetPosition();
    else if (item.kind === 'probe') this.refuse(item.origin, 'A request to probe waits for an answer');
    else if (item.kind === 'rapid' || item.kind === 'feed' || item.kind === 'arc') {
      this.moved ||= !item.machineAxes;
      this.moves.move(item);
    } else if (item.kind === 'thread') this.refuse(item.origin, 'A threading pass follows the spindle');
    else if (item.kind === 'home') this.refuse(item.origin, 'Homing seeks the switches');
    else this.act(item);
  }

  end(): void {
    if (!this.ended) this.write('M2');
    this.ended = true;
  }

  private act(action: Exclude<Action, StateChange>): void {
    const line = this.lineOf(action);
    if (action.kind === 'pause' || action.kind === 'input-wait') this.comment('Message', action.message);
    else if (action.kind === 'tool-change') {
      this.comment('Tool', action.description);
      this.moves.forgetPosition();
      if (action.automatic) this.changerBlock = action.origin.block;
    } else if (action.kind === 'end') this.ended = true;
    if (line) this.write(line);
  }

  private lineOf(action: Exclude<Action, StateChange>): string | undefined {
    switch (action.kind) {
      case 'dwell':
        return `G4 P${formatNumber(action.seconds, 4)}`;
      case 'pause':
        return action.optional ? 'M1' : 'M0';
      case 'spindle': {
        const speed = action.direction !== 'off' && action.speed > 0 ? ` S${formatNumber(action.speed, 2)}` : '';
        return SPINDLE_CODES[action.direction] + speed;
      }
      case 'spindle-speed':
        return `S${formatNumber(action.speed, 2)}`;
      case 'coolant':
        return COOLANT_CODES[action.coolant];
      case 'tool-change':
        return `T${action.tool} M6`;
      case 'output':
        this.note(action.origin, `${action.code} is this machine's own code, and is written as it stands.`);
        return action.code;
      case 'input-wait':
        this.note(action.origin, `The wait for input ${action.input} is written as a pause.`);
        return 'M0';
      case 'custom':
        this.note(action.origin, `The command ${action.name} has no plain form, and is left out.`);
        return undefined;
      case 'end':
        if (action.restart) this.note(action.origin, 'M30.1 is written as M2, so the program runs once.');
        return 'M2';
    }
  }

  private setState(state: StateChange): void {
    const { origin, modes, work, zeroedAxes = [] } = state;
    const { toolOffset } = work;
    // A G92 on an axis that stands where the operator left it cannot be worked into the coordinates.
    const zeroed = zeroedAxes.filter((axis) => !this.moves.isPlaced(axis));
    for (const axis of zeroed) this.frame = { ...this.frame, [axis]: work.programZero[axis] };
    if (work.zeroSource !== 'G92' || this.zeroSource === undefined) this.selectZero(state);
    this.zeroSource = work.zeroSource;
    if (!samePoint(toolOffset, ZERO)) {
      this.note(origin, `The offset of tool ${work.toolOffsetTool} is not in the coordinates; set it or touch off.`);
    }
    const sum = (axis: Axis): number => this.frame[axis] + toolOffset[axis];
    this.moves.offset = { x: sum('x'), y: sum('y'), z: sum('z'), a: sum('a') };
    this.moves.setUnits(modes.units);
    if (zeroed.length === 0) return;
    this.moves.setZero(this.position, zeroed);
    this.shifted = true;
  }

  /** G54 to G59 are passed on. A zero that has no plain code is worked into the coordinates, once there are any. */
  private selectZero({ origin, work: { zeroSource, programZero } }: StateChange): void {
    const changed = zeroSource !== this.zeroSource;
    const isPlain = /^G5[4-9]$/.test(zeroSource);
    if (changed && (this.shifted || isPlain)) {
      if (this.shifted) this.write('G92.1');
      if (isPlain) this.write(zeroSource);
      this.shifted = false;
      this.moves.unplace(AXES);
    } else if (this.moved) return;
    this.frame = programZero;
    if (changed && zeroSource.startsWith('P')) {
      this.note(origin, `Coordinates count from the zero that G54.1 ${zeroSource} sets; set it before the run.`);
    }
  }

  /** Says once, in the output and as a warning, where the flattened program differs from its source. */
  private note(origin: Origin, message: string): void {
    if (this.reported.has(message)) return;
    this.reported.add(message);
    this.comment('Note', message);
    const remedy = 'Make sure that the control which runs the flattened program does what you want here.';
    this.options.onDiagnostic(warningAt(origin, { code: 'flattened-differently', message, remedy }));
  }

  private refuse(origin: Origin, reason: string): void {
    if (origin.block === this.refusedBlock) return;
    this.refusedBlock = origin.block;
    const finding: Finding = {
      code: 'cannot-flatten',
      message: `${reason}, which plain G0 to G3 cannot say.`,
      remedy: 'Run the program as it is, or move this line to a program of its own.',
    };
    this.options.onDiagnostic(errorAt(origin, finding));
  }

  private comment(label: string, text: string): void {
    for (const line of commentLines(label, text)) this.write(line);
  }

  private write(line: string): void {
    if (!this.started) {
      this.started = true;
      if (this.options.machine?.type === 'lathe') this.comment('Note', 'X is a radius.');
      this.options.onLine('G90');
    }
    this.options.onLine(line);
  }
}
