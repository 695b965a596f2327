import type { Command, Compensation } from '@burin/interpreter';
import { errorAt } from '../diagnostics.js';
import type { Sink, Stage } from '../toolpath.js';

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
}

/** Offsets the moves under G41 and G42. */
export class CompensationStage implements Stage<Command> {
  constructor(private readonly options: CompensationOptions & Sink<CompensatedCommand>) {}

  push(command: Command): void {
    if (command.kind !== 'compensation') this.options.onItem(command);
    else if (command.side !== 'off' && command.radius !== 0) {
      const message = 'Only a tool of diameter 0 can be compensated.';
      this.options.onDiagnostic(errorAt(command.origin, { code: 'compensation-unsupported', message }));
    }
  }

  end(): void {}
}
