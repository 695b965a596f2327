import { type Checkpoint, Interpreter, type InterpreterOptions, type Modes, ZERO } from '@burin/interpreter';
import { isMove } from '@burin/planner';
import { Job } from '../job/job.js';
import { freshRecord } from '../job/record.js';
import { fromTheStart } from '../job/replay.js';
import type { Script } from '../job/stream.js';
import { runErrorCode } from '../machine/codes.js';
import {
  guardEnvelope,
  requireKnownTool,
  requireNoFeedHold,
  requireNoLimit,
  requireSoundZero,
} from '../machine/guards.js';
import { refusalFor, typedSource } from '../machine/place.js';
import { Fault, type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { differingAxes } from '../machine/vectors.js';
import { MODE_CODES } from './mode-codes.js';

/** A macro that loops may give moves without end. */
const MAX_STEPS_CHECKED = 100_000;

/** Runs typed lines, one at a time. Their modes, feedrate and variables carry over from one to the next. */
export class TypedLines {
  /** The line that is running or paused. */
  job: Job | undefined;

  private inherit: Checkpoint | undefined;
  private modesBefore: Modes | undefined;
  /** The tool that the job fetches for the operator, whose offset applies once it is in. */
  private selectedTool: number | undefined;

  constructor(
    private readonly rig: Rig,
    private readonly extensions: InterpreterOptions['extensions'],
    private readonly beforeHoming: () => void,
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

  *run(line: string, selectedTool?: number): Procedure {
    if (this.job) throw new Refusal('paused', 'The last typed line is paused. Start to finish it, or stop.');
    this.job = yield* this.prepare(line);
    this.modesBefore = this.rig.coordinates.modes;
    this.selectedTool = selectedTool;
    yield* this.finish(this.job);
  }

  /** By the automatic changer. */
  *selectTool(tool: number): Procedure {
    yield* this.run(`M6 T${tool}`, tool);
  }

  /** Runs the line's job to its end, or to its next pause. */
  *finish(job: Job): Procedure {
    try {
      if ((yield* job.run())?.kind !== 'finished') return;
      if (this.selectedTool !== undefined) this.rig.coordinates.setTool(this.selectedTool);
      this.drop();
    } catch (error) {
      if (job.isSuspended || error instanceof Fault) throw error;
      this.drop();
      yield* runErrorCode(this.rig);
      throw error;
    }
  }

  /** Ends the line where it is. Its modes carry over only if the machine has reached them all, as in a macro it may not. */
  drop(): void {
    const { job, rig } = this;
    if (!job) return;
    const { canRead, error, interpreter } = job.executor.stream;
    const isReached = !canRead && !error && JSON.stringify(interpreter.modes) === JSON.stringify(rig.coordinates.modes);
    if (isReached) this.inherit = interpreter.checkpoint();
    else if (this.modesBefore) rig.coordinates.modes = this.modesBefore;
    this.job = undefined;
  }

  /** Refuses the whole line before any of it runs, as far as it can be read without the machine. */
  private *prepare(line: string): Procedure<Job> {
    const { rig } = this;
    if (/[\r\n]/.test(line.trim())) {
      throw new Refusal('several-lines', 'Type one line at a time, or load them as a program.');
    }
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
      if (item?.kind === 'home') this.beforeHoming();
      if (item?.kind === 'tool-change') requireKnownTool(rig);
      if (!item || !(isMove(item) || item.kind === 'probe')) continue;
      requireNoLimit(rig);
      requireNoFeedHold(rig);
      requireSoundZero(rig);
      if (isMove(item)) guardEnvelope(rig, item);
    }
    return job;
  }
}
