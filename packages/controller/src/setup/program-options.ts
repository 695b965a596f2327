import type { Setup } from '@burin/config-files';
import type { ProgramOptions } from '@burin/planner';
import { motionLimits, travelOf } from './axes.js';
import { describeMachine } from './description.js';
import { type MachineFiles, millimetresPerUnit } from './files.js';
import { torchCodes } from './output-rules.js';
import { SwitchTimer } from './switch-timer.js';

function limitsOf({ gcode: { limits }, units }: Setup): ProgramOptions['limits'] {
  return {
    lineLength: limits.line_length,
    stringLength: limits.line_length,
    nesting: limits.nesting,
    arrayLength: limits.array_length,
    arrayElements: limits.array_elements,
    repeatedLines: limits.repeated_lines,
    contourMoves: limits.contour_moves,
    movesPerLine: limits.moves_per_line,
    coordinate: limits.coordinate * millimetresPerUnit(units),
    diagnostics: limits.diagnostics,
  };
}

function automaticTorchOf({ automatic_m_codes: codes }: Setup): ProgramOptions['automaticTorch'] {
  const { mode, feed_move: on, other_times: off } = codes;
  // With no code to put it out, the torch stays as it is.
  return mode === 'full' && on ? { on, off: off ?? on } : undefined;
}

/**
 * How programs are read, checked and timed on a machine. What the files cannot say is left to the caller: `includes`,
 * and the position, zero and tool at the start.
 */
export function programOptions(files: MachineFiles): ProgramOptions {
  const { setup } = files;
  const { gcode, threading } = setup;
  const scale = millimetresPerUnit(setup.units);
  const travel = travelOf(setup);
  return {
    machine: describeMachine(files),
    limits: limitsOf(setup),
    peckClearance: gcode.peck_clearance * scale,
    threading: {
      minimumDepth: threading.minimum_depth * scale,
      finalPassDepth: threading.final_pass_depth * scale,
      springPasses: threading.spring_passes,
    },
    compensation: { leaveMaterial: gcode.gouges === 'leave-material' },
    travel: Object.keys(travel).length > 0 ? travel : undefined,
    motionLimits: motionLimits(setup),
    switchSeconds: () => {
      const timer = new SwitchTimer(setup);
      return (action) => timer.seconds(action);
    },
    torchCodes: torchCodes(setup),
    automaticTorch: automaticTorchOf(setup),
  };
}
