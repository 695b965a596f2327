import type { Origin } from '@burin/interpreter';
import { refusalFor } from '../machine/place.js';
import { type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { byAxis } from '../machine/vectors.js';
import { Progress } from './progress.js';
import type { Answer, RunRecord } from './record.js';
import { LINES_PER_SLICE, type Script, type Step, Stream } from './stream.js';

/** A run that has been brought to some point with nothing moved. The next of its steps is the one to go on from. */
export interface Replay {
  readonly stream: Stream;
  readonly progress: Progress;
}

export interface ReplayPlan {
  readonly script: Script;
  readonly record: RunRecord;
  readonly stopsAt: (step: Step) => boolean;
  readonly onLine?: (origin: Origin) => void;
  readonly onPass?: (step: Step, progress: Progress) => void;
}

export function fromTheStart(rig: Rig, script: Script, record: RunRecord): Replay {
  return { stream: new Stream(rig, script, record), progress: new Progress(record.start) };
}

/** Reads a program again with the answers and amendments of its record, up to a step. */
export function* replay(rig: Rig, { script, record, stopsAt, onLine, onPass }: ReplayPlan): Procedure<Replay> {
  const stream = new Stream(rig, script, record, onLine);
  const progress = new Progress(record.start);
  const answers = new Map(record.answers.map((answer) => [answer.block, answer]));
  for (let passed = 1; ; passed += 1) {
    const step = stream.steps.at(0) ?? (yield* stream.next());
    if (!step && stream.error) throw refusalFor(stream.error);
    if (!step || stopsAt(step)) break;
    stream.steps.shift();
    progress.pass(step.item);
    onPass?.(step, progress);
    if (step.item.kind === 'probe' || step.item.kind === 'home') {
      stream.answer(answers.get(step.item.origin.block) ?? assumedAnswer(step));
    }
    if (passed % LINES_PER_SLICE === 0) yield 'computing';
  }
  return { stream, progress };
}

/** Homing always ends at machine zero. Only the machine knows where a probe ends. */
function assumedAnswer({ item, from }: Step): Answer {
  const { file, line, block } = item.origin;
  if (item.kind !== 'home') {
    const wayOut = 'Jump to that line or an earlier one.';
    throw new Refusal('probe-not-recorded', `The probe at ${file}:${line} has no recorded result. ${wayOut}`);
  }
  const position = byAxis((axis) => (item.axes.length === 0 || item.axes.includes(axis) ? 0 : from[axis]));
  return { block, contact: position, position };
}
