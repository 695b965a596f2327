import { type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import type { Progress } from './progress.js';
import { type Amendment, type RunRecord, sameWork } from './record.js';
import { type Replay, replay } from './replay.js';
import type { Script, Step } from './stream.js';

interface RunSoFar {
  readonly script: Script;
  readonly record: RunRecord;
  readonly progress: Progress;
}

interface AmendedRun {
  readonly record: RunRecord;
  readonly found: Replay;
  /** False where the change has made the step needless, such as the moves of a change to the tool that is now in. */
  readonly isSameStep: boolean;
}

/** A contour is offset as a whole, so a change made within one is taken up before it. */
export function withAmendment(run: RunSoFar, block: number, change: Omit<Amendment, 'block'>): RunRecord {
  const { record, progress } = run;
  const amendment = { ...change, block: Math.min(block, progress.contourBlock ?? Infinity) };
  return { ...record, amendments: [...record.amendments.filter((earlier) => earlier.block <= block), amendment] };
}

/** Reads a run again up to the step that it was held on, with the operator's change taken up on the way. */
export function* replayAmended(
  rig: Rig,
  run: RunSoFar,
  held: Step,
  change: Omit<Amendment, 'block'>,
): Procedure<AmendedRun> {
  const { kind, origin } = held.item;
  const record = withAmendment(run, origin.block, change);
  // A run that is held on a change of modes has not begun that line.
  const isBeforeLine = kind === 'state';
  const isHeld = ({ item, ordinal }: Step): boolean =>
    item.origin.block === origin.block && (isBeforeLine || (item.kind === kind && ordinal === held.ordinal));
  const stopsAt = (step: Step): boolean => isHeld(step) || step.item.origin.block > origin.block;
  const found = yield* replay(rig, { script: run.script, record, stopsAt });
  if (!isBeforeLine && !sameWork(found.progress.work, change.to)) {
    throw new Refusal(
      'offsets-conflict',
      `Line ${origin.line} or its contour sets the offsets that were changed. Undo the change, or jump to a line.`,
    );
  }
  const step = found.stream.steps.at(0);
  const isSameStep = step !== undefined && isHeld(step);
  if (isSameStep) step.done = held.done;
  return { record, found, isSameStep };
}
