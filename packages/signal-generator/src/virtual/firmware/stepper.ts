import type { BoardObject, Chip } from './chip.js';
import type { Pin } from './pin.js';
import { type Scheduler, Timer } from './scheduler.js';
import { Shutdown } from './shutdown.js';

/** `invert_step=-1`, as a byte. */
const BOTH_EDGES = 0xff;
/** What an AVR needs for each edge of a `timed` pulse, however short the pulse is asked to be. */
const AVR_EDGE_TICKS = 230;

interface StepRun {
  readonly interval: number;
  readonly count: number;
  readonly add: number;
  readonly direction: number;
}

export interface StepperSetup {
  readonly stepPin: Pin;
  readonly directionPin: Pin;
  readonly invertStep: number;
  readonly pulseTicks: number;
}

/**
 * `timed` pulses keep their width, gap and direction setup. An `instant` pulse, the AVR's fast path, keeps none of them.
 * With `edge`, every change of level is a step.
 */
type PulseShape = 'timed' | 'instant' | 'edge';

export class Stepper implements BoardObject {
  /** Pulses begun. */
  position = 0;
  nextDirection = 0;
  isAttached = false;

  private readonly scheduler: Scheduler;
  private readonly shape: PulseShape;
  private readonly idleLevel: number;
  private readonly pulseTicks: number;
  private readonly stepTimer = new Timer(() => this.step());
  private readonly pulseEndTimer = new Timer(() => this.endPulse());
  private readonly waiting: StepRun[] = [];
  private isRunning = false;
  private discardsSteps = false;
  /** The clock for which the latest step was asked, however late it came out. */
  private base = 0;
  private interval = 0;
  private add = 0;
  private stepsLeft = 0;
  private direction = 0;

  constructor(
    private readonly chip: Chip,
    private readonly setup: StepperSetup,
  ) {
    const isFast = setup.pulseTicks <= (chip.dictionary.number('STEPPER_OPTIMIZED_UNSTEP') ?? -1);
    const plainShape = isFast ? 'instant' : 'timed';
    this.scheduler = chip.scheduler;
    this.shape = setup.invertStep === BOTH_EDGES ? 'edge' : plainShape;
    this.idleLevel = setup.invertStep === 0 || this.shape === 'edge' ? 0 : 1;
    this.pulseTicks = Math.max(setup.pulseTicks, chip.isAvr ? AVR_EDGE_TICKS : 0);
    setup.stepPin.write(this.idleLevel);
    setup.directionPin.write(0);
  }

  resetClock(clock: number): void {
    if (this.isRunning) throw new Shutdown("Can't reset time when stepper active");
    this.base = clock | 0;
    this.discardsSteps = false;
  }

  queue(interval: number, count: number, add: number): void {
    this.chip.pool.take();
    if (count === 0) throw new Shutdown('Invalid count parameter');
    const run = { interval, count, add, direction: this.nextDirection };
    if (this.isRunning) {
      this.waiting.push(run);
    } else if (this.discardsSteps) {
      this.chip.pool.giveBack();
    } else {
      this.load(run);
      this.scheduler.start(this.stepTimer, this.nextStepTime());
    }
  }

  hardStop(): void {
    this.scheduler.cancel(this.stepTimer);
    this.scheduler.cancel(this.pulseEndTimer);
    this.chip.pool.giveBack(this.waiting.length);
    this.waiting.length = 0;
    this.isRunning = false;
    this.discardsSteps = true;
    this.base = 0;
    this.direction = 0;
    this.nextDirection = 0;
    this.setup.directionPin.write(0);
    if (this.shape !== 'edge') this.setup.stepPin.write(this.idleLevel);
  }

  shutDown(): void {
    this.hardStop();
  }

  private load(run: StepRun): void {
    this.chip.pool.giveBack();
    this.isRunning = true;
    this.interval = run.interval | 0;
    this.add = run.add;
    this.stepsLeft = run.count;
    this.direction = run.direction;
    this.setup.directionPin.write(run.direction);
  }

  private nextStepTime(): number {
    this.base = (this.base + this.interval) | 0;
    this.interval = (this.interval + this.add) | 0;
    return this.scheduler.timeOf(this.base);
  }

  private step(): void {
    const { stepPin } = this.setup;
    this.chip.processor.bookStep(this, this.shape === 'timed');
    this.position += this.direction === 1 ? 1 : -1;
    this.stepsLeft--;
    stepPin.write(stepPin.level === 1 ? 0 : 1);
    if (this.shape === 'timed') {
      this.scheduler.set(this.pulseEndTimer, this.scheduler.now + this.pulseTicks);
    } else {
      this.scheduleNextStep();
      if (this.shape === 'instant') stepPin.write(this.idleLevel);
    }
  }

  private endPulse(): void {
    this.setup.stepPin.write(this.idleLevel);
    this.scheduleNextStep();
  }

  /** Steps that are too close are delayed without a word, until a new run would start too late. */
  private scheduleNextStep(): void {
    const { scheduler } = this;
    const startsRun = this.stepsLeft === 0;
    if (startsRun) {
      const run = this.waiting.shift();
      this.isRunning = run !== undefined;
      if (!run) return;
      this.load(run);
    }
    const wanted = this.nextStepTime();
    const earliest = this.shape === 'instant' ? wanted : scheduler.now + this.pulseTicks;
    if (startsRun && wanted < earliest - scheduler.maxLag) throw new Shutdown('Stepper too far in past');
    scheduler.set(this.stepTimer, Math.max(wanted, earliest));
  }
}
