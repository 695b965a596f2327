import type { Command } from '@burin/interpreter';
import {
  type CompensatedCommand,
  type CompensationLimits,
  type CompensationOptions,
  CompensationStage,
} from './compensation/stage.js';
import { type DrillingOptions, DrillingStage } from './cycles/drilling.js';
import type { CycleLimits } from './cycles/move-limit.js';
import { type ThreadingOptions, ThreadingStage } from './cycles/threading.js';
import type { Sink, Stage } from './toolpath.js';

/** Passing one of these is an error that names the line. */
export interface ToolpathLimits extends CycleLimits, CompensationLimits {}

/** Settings of all the toolpath stages. Lengths are in millimetres. */
export interface ToolpathOptions extends DrillingOptions, ThreadingOptions, CompensationOptions {
  readonly limits?: ToolpathLimits | undefined;
}

/**
 * Chains the stages that turn an interpreter's commands into a toolpath. Each move starts where the last one ended,
 * straight moves that go nowhere are left out (unless they have `machineAxes` or `namedAxes`), and nothing is held back
 * outside cutter compensation.
 */
export function createToolpath(options: ToolpathOptions & Sink): Stage<Command> {
  const { onItem } = options;
  const drilling = new DrillingStage(options);
  const threading = new ThreadingStage(options);
  // Compensation comes first so that a cycle after G40 is told where the tool really stands, and rises from there.
  return new CompensationStage({
    ...options,
    onItem(command: CompensatedCommand): void {
      if (command.kind === 'drill-cycle') drilling.push(command);
      else if (command.kind === 'thread-cycle') threading.push(command);
      else onItem(command);
    },
  });
}
