import type { Plane } from '../commands.js';
import type { Control } from '../control.js';
import { fail } from '../fault.js';
import type { Modes } from '../work-state.js';
import { takeToolNumber } from './tools.js';

export function refuseUnderCompensation({ state }: Control, what: string): void {
  if (state.modes.cutterCompensation === 'off') return;
  const message = `${what} cannot run while cutter compensation is on.`;
  fail({ code: 'under-compensation', message, remedy: 'Cancel it with G40 first.', at: what });
}

/** G17, G18 or G19. */
export function selectPlane(control: Control, plane: Plane, code: string): void {
  if (plane !== control.state.modes.plane) refuseUnderCompensation(control, code);
  control.setModes({ plane });
}

/** G41 or G42. */
export function startCompensation(control: Control, side: 'left' | 'right', code: string): void {
  const { state, machine } = control;
  if (machine.type !== 'mill') {
    const message = `${code} is cutter compensation, which only a mill has.`;
    fail({ code: 'wrong-machine-type', message, remedy: "Let the CAM system allow for the tool's nose.", at: code });
  }
  if (control.options.typed) {
    const message = `${code} cannot be typed, since it has to see the moves that follow.`;
    fail({ code: 'typed-compensation', message, remedy: 'Put the contour in a program.', at: code });
  }
  const radius = takeDiameter(control, code) / 2;
  if (side === state.modes.cutterCompensation && radius === state.compensationRadius) return;
  refuseUnderCompensation(control, code);
  setCompensation(control, side, radius);
}

/** H stands for D unless G43 or G44 has taken it. */
function takeDiameter(control: Control, code: string): number {
  const { state, machine, claims } = control;
  const letter = claims.has('H') && !claims.has('D') ? 'H' : 'D';
  const named = claims.has(letter) ? takeToolNumber(control, letter) : undefined;
  const tool = named ?? state.work.tool;
  if (named === undefined && tool === 0) {
    const message = `${code} names no tool and none is loaded, so the diameter counts as zero.`;
    control.refuseOnRealBoard({
      code: 'unknown-tool',
      message,
      remedy: 'Name the tool with D, or load it with M06.',
      at: code,
    });
  }
  if (tool === 0) return 0;
  const message = `${code} needs a diameter, and tool ${tool} has no entry.`;
  const remedy = 'Enter the tool in the tooling file. Its diameter is 0 if the path is already offset.';
  const at = named === undefined ? code : letter;
  return machine.tools[tool]?.diameter ?? fail({ code: 'unknown-tool', message, remedy, at });
}

/** G40. Many posts write it with `D0`. */
export function cancelCompensation(control: Control): void {
  takeToolNumber(control, 'D');
  setCompensation(control, 'off', 0);
}

export function setCompensation(control: Control, side: Modes['cutterCompensation'], radius: number): void {
  const { state, origin } = control;
  if (side === state.modes.cutterCompensation && radius === state.compensationRadius) return;
  state.compensationRadius = radius;
  state.isBesidePath = true;
  control.setModes({ cutterCompensation: side });
  control.emit({ kind: 'compensation', origin, side, radius, plane: state.modes.plane });
}
