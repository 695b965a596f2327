import type { CoolantSwitch, InputWait, Spindle } from '../commands.js';
import type { Control } from '../control.js';
import { fail } from '../fault.js';
import { refuseUnderCompensation } from './compensation.js';
import { unknownTool } from './tools.js';
import { maskOf, missing } from './words.js';

const SPINDLE_CODES = [3, 4, 5];
/** What other controls give to their own M-codes, as in `M64 P0`. */
const PARAMETER_LETTERS = /* @__PURE__ */ maskOf('BCDEHIJKLPQRUV');

/** Has the code's macro run next, if it has one. Within that macro the code has its plain meaning. */
function callMacro(control: Control, code: string): boolean {
  if (control.machine.mCodes[code]?.macro === undefined || control.macro === code) return false;
  control.transfer = { kind: 'macro', code };
  return true;
}

/** S. Beside M03, M04 or M05 it travels in their command. */
export function takeSpeed(control: Control): void {
  const { words } = control;
  const switches =
    words.mCount > 0 && words.mCodes.subarray(0, words.mCount).some((code) => SPINDLE_CODES.includes(code));
  const speed = control.claims.takeUnsigned('S', 'a spindle speed') ?? 0;
  if (switches) control.state.spindle = { direction: control.state.spindle.direction, speed };
  else setSpeed(control, speed);
}

export function setSpeed(control: Control, speed: number): void {
  const { state, origin } = control;
  if (speed === state.spindle.speed) return;
  state.spindle = { direction: state.spindle.direction, speed };
  control.emit({ kind: 'spindle-speed', origin, speed });
}

export function switchSpindle(control: Control, direction: Spindle['direction'], code: string): void {
  const { state, origin } = control;
  state.spindle = { direction, speed: state.spindle.speed };
  control.emit({ kind: 'spindle', origin, ...state.spindle });
  callMacro(control, code);
}

export function switchCoolant(control: Control, coolant: CoolantSwitch['coolant'], code: string): void {
  control.emit({ kind: 'coolant', origin: control.origin, coolant });
  callMacro(control, code);
}

/** An M-code that is the machine's to define. */
export function switchOutput(control: Control, code: string): void {
  const macro = control.machine.mCodes[code]?.macro;
  if (macro === undefined) control.emit({ kind: 'output', origin: control.origin, code });
  else control.transfer = { kind: 'macro', code };
}

export function refuseUndefined(code: string): never {
  const remedy = 'Define it in the setup, or set gcode.undefined_m_codes = "warn" to pass over such codes.';
  return fail({ code: 'undefined-m-code', message: `${code} is not defined for this machine.`, remedy, at: code });
}

/** It runs after the line's move, so that it takes only the words that nothing else wants. */
export function skipUndefined(control: Control, code: string): void {
  const { claims } = control;
  const hadWords = claims.takeAll(claims.unclaimed & PARAMETER_LETTERS) !== 0;
  const message = `${code} is not defined for this machine, so it does nothing${hadWords ? ', and nor do its words' : ''}.`;
  control.warn({ code: 'undefined-m-code', message, remedy: 'Define it in the setup, or remove it.', at: code });
}

function hasChanger({ machine, macro }: Control): boolean {
  return machine.mCodes.M6?.macro !== undefined && macro !== 'M6';
}

/** M06 in three steps, since a macro may run after either of the first two. */
export const TOOL_CHANGE_STEPS: readonly ((control: Control) => void)[] = [
  (control) => {
    refuseUnderCompensation(control, 'M6');
    if (!hasChanger(control)) switchSpindle(control, 'off', 'M5');
  },
  (control) => {
    const { state, origin, machine } = control;
    const tool = state.nextTool;
    if (tool !== 0 && !machine.tools[tool]) control.warn(unknownTool(tool, 'T'));
    const description = machine.tools[tool]?.description ?? '';
    control.emit({ kind: 'tool-change', origin, tool, description, automatic: callMacro(control, 'M6') });
    state.changingTo = tool;
  },
  (control) => {
    const tool = control.state.changingTo;
    if (tool !== undefined) control.setWork({ tool });
    control.state.changingTo = undefined;
  },
];

export function pause(control: Control, optional: boolean): void {
  control.emit({ kind: 'pause', origin: control.origin, optional, message: control.message });
}

/** M100 or M101. */
export function waitForInput(control: Control, until: InputWait['until'], code: string): void {
  const { claims, origin, message } = control;
  const input =
    claims.takeWhole('I', [1, 16], 'an input line from 1 to 16') ?? missing(code, 'an input line', `${code} I3`);
  const timeoutSeconds = claims.takePositive('Q', 'the seconds to wait');
  control.emit({ kind: 'input-wait', origin, input, until, timeoutSeconds, message });
}

/** M98. */
export function callSubroutine(control: Control): void {
  const name = control.subroutine ?? missing('M98', 'a subroutine', 'M98 Pname or M98 P100');
  const repeats = control.claims.takeWhole('L', [0, Infinity], 'a whole number of repeats') ?? 1;
  control.transfer = { kind: 'call', name, repeats };
}
