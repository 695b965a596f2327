import { type Checkpoint, Interpreter, type InterpreterOptions, type Modes, ZERO } from '@burin/interpreter';
import { isMove, type ToolpathItem } from '@burin/planner';
import { Job } from '../job/job.js';
import { freshRecord } from '../job/record.js';
import { fromTheStart } from '../job/replay.js';
import type { Script } from '../job/stream.js';
import {
  guardEnvelope,
  requireKnownTool,
  requireNoFeedHold,
  requireNoLimit,
  requireSoundZero,
} from '../machine/guards.js';
import { refusalFor, typedSource } from '../machine/place.js';
import { type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { differingAxes } from '../machine/vectors.js';
import { MODE_CODES } from './mode-codes.js';

/** A macro that loops may give moves without end. */
const MAX_STEPS_CHECKED = 100_000;

/** Makes jobs of typed lines. Their modes, feedrate and variables carry over from one to the next. */
export class TypedLines {
  private inherit: Checkpoint | undefined;
  private modesBefore: Modes | undefined;

  constructor(
    private readonly rig: Rig,
    private readonly extensions: InterpreterOptions['extensions'],
  ) {}

  forget(): void {
    this.inherit = undefined;
  }

  /** Lines typed during a hold see the coordinates and the modes that the status shows. */
  beginWith({ units, localOffset, plane, distance, diameterMode }: Modes): void {
    const { profile } = this.rig;
    const local = differingAxes(localOffset, ZERO).map(
      (axis) => `${profile.letter(axis)}${localOffset[axis].toFixed(9)}`,
    );
    const modes = [MODE_CODES[units], MODE_CODES[plane], MODE_CODES[distance], diameterMode ? 'G7' : ''];
    const text = ['G21', local.length > 0 ? `G52 ${local.join(' ')}` : '', ...modes].join('\n');
    const interpreter = new Interpreter(text, { machine: profile.machine, typed: true });
    interpreter.run();
    this.inherit = interpreter.checkpoint();
  }

  /** Refuses the whole line before any of it runs, as far as it can be read without the machine. */
  *prepare(line: string, guard: (item: ToolpathItem) => void): Procedure<Job> {
    const { rig } = this;
    if (/[\r\n]/.test(line.trim()))
      throw new Refusal('several-lines', 'Type one line at a time, or load them as a program.');
    yield* rig.link.settle();
    const script: Script = {
      source: typedSource(line),
      options: { typed: true, inherit: this.inherit, extensions: this.extensions },
    };
    const record = freshRecord(rig);
    const job = new Job(rig, script, record, fromTheStart(rig, script, record));
    const { stream } = job.executor;
    for (stream.read(); stream.canRead && stream.steps.length < MAX_STEPS_CHECKED; stream.read()) yield 'computing';
    if (stream.error) throw refusalFor(stream.error);
    for (let index = 0; index < stream.steps.length; index += 1) {
      const item = stream.steps.at(index)?.item;
      if (item) guard(item);
      if (item?.kind === 'tool-change') requireKnownTool(rig);
      if (!item || !(isMove(item) || item.kind === 'probe')) continue;
      requireNoLimit(rig);
      requireNoFeedHold(rig);
      requireSoundZero(rig);
      if (isMove(item)) guardEnvelope(rig, item);
    }
    this.modesBefore = rig.coordinates.modes;
    return job;
  }

  /** A line that was broken off keeps its modes only if the machine has reached all of them, which a macro may not have. */
  end({ executor: { stream } }: Job): void {
    const { coordinates } = this.rig;
    const { interpreter } = stream;
    const isRead = !stream.canRead && !stream.error;
    if (isRead && JSON.stringify(interpreter.modes) === JSON.stringify(coordinates.modes)) {
      this.inherit = interpreter.checkpoint();
    } else if (this.modesBefore) coordinates.modes = this.modesBefore;
  }
}
