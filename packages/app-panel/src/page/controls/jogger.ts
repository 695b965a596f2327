import type { JogRate, OperatorCommand } from '@burin/controller';
import type { Axis } from '@burin/interpreter';
import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import type { Link, Views } from '../model/link.js';
import type { Measure } from '../model/measure.js';
import type { Operator } from '../model/operator.js';

const KEEP_ALIVE_MILLISECONDS = 100;

export interface JogWay {
  readonly axis: Axis;
  readonly direction: 1 | -1;
}

/** A number is a place in the setup's list of distances. */
export type JogMode = 'continuous' | 'step' | number;

/** Turns presses into jogs. A continuous one lasts only while this page can see that the press does. */
export class Jogger {
  readonly rate = signal<JogRate>('medium');
  readonly mode = signal<JogMode>('continuous');
  readonly pressed = signal<JogWay | undefined>(undefined);
  private keepAlive: number | undefined;

  constructor(
    private readonly link: Link,
    private readonly operator: Operator,
    private readonly views: Views,
    private readonly measure: ReadonlySignal<Measure>,
  ) {
    const release = (): void => this.release();
    for (const event of ['blur', 'pagehide', 'contextmenu']) addEventListener(event, release);
    document.addEventListener('visibilitychange', release);
    const motion = computed(() => JSON.stringify(views.files.value.setup.motion));
    effect(() => {
      if (!operator.inControl.value) release();
    });
    // A place in the list must not come to mean another distance unnoticed.
    motion.subscribe(() => (this.mode.value = 'continuous'));
  }

  /** In the operator's unit. A list that is shorter than the other repeats its last. */
  distanceOf(axis: Axis, index: number): number | undefined {
    const { jog_distances, rotary_jog_distances } = this.views.files.value.setup.motion;
    const distances = this.measure.value.isRotary(axis) ? rotary_jog_distances : jog_distances;
    return distances[index] ?? distances.at(-1);
  }

  press(way: JogWay): void {
    if (this.pressed.peek() || !this.operator.atLeisure.peek()) return;
    const command = this.commandFor(way);
    if (!command) return;
    this.pressed.value = way;
    if (command.kind === 'jog-start') {
      this.keepAlive = window.setInterval(() => this.tell('jog-keep-alive'), KEEP_ALIVE_MILLISECONDS);
    }
    void this.operator.command(command).then((taken) => {
      if (!taken && this.pressed.peek() === way) this.release();
    });
  }

  release(): void {
    this.pressed.value = undefined;
    if (this.keepAlive === undefined) return;
    clearInterval(this.keepAlive);
    this.keepAlive = undefined;
    this.tell('jog-stop');
  }

  private commandFor({ axis, direction }: JogWay): OperatorCommand | undefined {
    const [mode, rate] = [this.mode.peek(), this.rate.peek()];
    if (mode === 'continuous') return { kind: 'jog-start', axis, direction, rate };
    if (mode === 'step') return { kind: 'jog-step', axis, direction };
    const distance = this.distanceOf(axis, mode);
    if (distance === undefined) return undefined;
    return { kind: 'jog', axis, distance: direction * distance * this.measure.peek().scale(axis), rate };
  }

  private tell(kind: 'jog-keep-alive' | 'jog-stop'): void {
    void this.link.ask({ kind: 'command', command: { kind } });
  }
}
