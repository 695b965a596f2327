import type { Diagnostic } from '@burin/gcode-parser';
import {
  type Action,
  AXES,
  type MachineDescription,
  type Origin,
  type Point,
  type StateChange,
  ZERO,
} from '@burin/interpreter';
import { errorAt, type Finding, warningAt } from '../diagnostics.js';
import { samePoint } from '../geometry.js';
import { isCalledFrom } from '../origins.js';
import type { Stage, ToolpathItem } from '../toolpath.js';
import { commentLines, formatNumber } from './gcode-text.js';
import { MoveWriter } from './move-writer.js';

/** Where a `Flattener` writes, and for what machine. */
export interface FlattenOptions {
  /** Takes each line, without its line end. */
  readonly onLine: (line: string) => void;
  /** Hears of all that plain G-code cannot say. After an error the output must not be run. */
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
  /** The machine that the program was read for. */
  readonly machine?: Partial<Pick<MachineDescription, 'axes' | 'fourthAxis' | 'type'>> | undefined;
}

const SPINDLE_CODES = { clockwise: 'M3', counterclockwise: 'M4', off: 'M5' } as const;
const COOLANT_CODES = { mist: 'M7', flood: 'M8', off: 'M9' } as const;

/**
 * Writes a toolpath as plain G0 to G3 with dwell, spindle, coolant and tool lines, in the program's coordinates and
 * unit, for Grbl and the like. It holds nothing back.
 */
export class Flattener implements Stage<ToolpathItem> {
  private readonly moves: MoveWriter;
  private readonly reported = new Set<string>();
  /** The zero that the reading control is in, as a machine position. */
  private frame: Point = ZERO;
  private zeroSource = 'operator';
  private started = false;
  private moved = false;
  private ended = false;
  private changerBlock = -1;
  private refusedBlock = -1;

  constructor(private readonly options: FlattenOptions) {
    const { axes = AXES, fourthAxis } = options.machine ?? {};
    this.moves = new MoveWriter((line) => this.write(line), axes, fourthAxis === 'linear');
  }

  /** Takes the next item of the toolpath. */
  push(item: ToolpathItem): void {
    if (item.kind === 'state') this.setState(item);
    // The reading control changes tools in its own way, so what our changer's macro does is not for it.
    else if (isCalledFrom(item.origin, this.changerBlock)) this.moves.forgetPosition();
    else if (item.kind === 'probe' || (item.kind === 'feed' && item.probing)) {
      this.refuse(item.origin, 'A probing move stops on contact');
    } else if (item.kind === 'rapid' || item.kind === 'feed' || item.kind === 'arc') {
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

  /** G54 to G59 are passed on. G52, and any other zero after the first move, are worked into the coordinates. */
  private setState({ origin, modes, work }: StateChange): void {
    const { zeroSource, programZero, toolOffset } = work;
    const changed = zeroSource !== this.zeroSource;
    this.zeroSource = zeroSource;
    if (changed && /^G5[4-9]$/.test(zeroSource)) {
      this.frame = programZero;
      this.write(zeroSource);
      this.moves.forgetPosition();
    } else if (!this.moved) {
      this.frame = programZero;
      const name = zeroSource.replace('P', 'G54.1 P');
      if (changed) this.note(origin, `Coordinates count from the zero that ${name} sets; set it before the run.`);
    }
    if (!samePoint(toolOffset, ZERO)) {
      this.note(origin, `The offset of tool ${work.toolOffsetTool} is not in the coordinates; set it or touch off.`);
    }
    const sum = (axis: keyof Point): number => this.frame[axis] + toolOffset[axis];
    this.moves.offset = { x: sum('x'), y: sum('y'), z: sum('z'), a: sum('a') };
    this.moves.setUnits(modes.units);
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
