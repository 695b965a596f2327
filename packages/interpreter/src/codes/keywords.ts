import type { Control } from '../control.js';
import { fail, tooDeep } from '../fault.js';
import { modalPart } from '../state.js';
import { setCompensation } from './compensation.js';
import { setSpeed } from './switches.js';

/** The keywords that act on the modes. */
export const KEYWORDS = {
  savestate: saveState,
  restorestate: restoreState,
  enablefo: (control: Control): void => control.setModes({ overridable: true }),
  disablefo: (control: Control): void => control.setModes({ overridable: false }),
};

function saveState({ state, limits }: Control): void {
  if (state.saved.length >= limits.nesting) {
    fail(tooDeep('Saved states', limits.nesting, 'Match each SaveState with a RestoreState.'));
  }
  const { programZero, zeroSource, lastFixture } = state.work;
  const zero = { programZero, zeroSource, lastFixture };
  state.saved = [...state.saved, { modal: modalPart(state), zero, spindleSpeed: state.spindle.speed }];
}

function restoreState(control: Control): void {
  const { state } = control;
  const saved = state.saved.at(-1);
  if (!saved) {
    const message = 'RestoreState has no SaveState before it.';
    fail({ code: 'nothing-to-restore', message, remedy: 'Add a SaveState, or remove this line.' });
  }
  const { modes, compensationRadius } = saved.modal;
  const contourGoesOn =
    modes.cutterCompensation === state.modes.cutterCompensation &&
    modes.plane === state.modes.plane &&
    compensationRadius === state.compensationRadius;
  if (!contourGoesOn) {
    setCompensation(control, 'off', 0);
    control.setModes({ plane: modes.plane });
    setCompensation(control, modes.cutterCompensation, compensationRadius);
  }
  Object.assign(state, modalPart(saved.modal), { saved: state.saved.slice(0, -1) });
  control.setWork({ lastFixture: undefined, ...saved.zero });
  setSpeed(control, saved.spindleSpeed);
}
