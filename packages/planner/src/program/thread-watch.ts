import type { Diagnostic } from '@burin/gcode-parser';
import { errorAt } from '../diagnostics.js';
import type { MotionLimits } from '../timing/index.js';
import type { ThreadMove } from '../toolpath.js';

/** The highest spindle speed for a pass, in turns a minute, and what sets it. */
interface Ceiling {
  readonly speed: number;
  readonly reason: string;
}

/** Finds threads whose lead the axes cannot hold. Each G76 is reported once, for the pass that allows least. */
export class ThreadWatch {
  /** Whether any pass so far has been at fault, reported yet or not. */
  isFaulty = false;
  private worst: (Ceiling & { readonly pass: ThreadMove }) | undefined;

  constructor(
    private readonly limits: MotionLimits,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  addPass(pass: ThreadMove): void {
    if (pass.origin.block !== this.worst?.pass.origin.block) this.end();
    for (const ceiling of ceilingsOf(pass, this.limits)) {
      if (ceiling.speed * (1 + 1e-9) >= (this.worst?.speed ?? pass.spindleSpeed)) continue;
      this.worst = { ...ceiling, pass };
      this.isFaulty = true;
    }
  }

  end(): void {
    if (!this.worst) return;
    const { pass, speed, reason } = this.worst;
    this.worst = undefined;
    const message = `At S${pass.spindleSpeed} ${reason}.`;
    const remedy = `Slow the spindle to S${Math.floor(speed + 1e-6)} or less.`;
    this.report(errorAt(pass.origin, { code: 'spindle-too-fast', message, remedy }));
  }
}

function ceilingsOf({ from, to, lead }: ThreadMove, limits: MotionLimits): Ceiling[] {
  const turns = Math.abs(to.z - from.z) / lead;
  return (['z', 'x'] as const).flatMap((axis) => {
    const travel = Math.abs(to[axis] - from[axis]);
    if (travel === 0) return [];
    const { maxSpeed, acceleration } = limits[axis];
    const name = axis.toUpperCase();
    const speedAt = (axisSpeed: number): number => (axisSpeed / travel) * turns * 60;
    return [
      { speed: speedAt(maxSpeed), reason: `the ${name} axis cannot keep up with this thread's lead` },
      { speed: speedAt(Math.sqrt(acceleration * travel)), reason: `this thread ends before ${name} is up to speed` },
    ];
  });
}
