import type { ResolvedMotor } from '../pins.js';
import type { SignalTiming } from '../wiring.js';
import type { VirtualBoard } from './board.js';
import type { PinLevel } from './board-options.js';

/** A motor drive: it reads its direction pin at the leading edge of each pulse. */
export class Drive {
  /** Pulses so far, positive along the axis. */
  steps = 0;
  isEnabled: boolean;
  onPulse: ((direction: number) => void) | undefined = undefined;
  private direction: number;
  private stepLevel: PinLevel = undefined;

  constructor(board: VirtualBoard, motor: ResolvedMotor, signals: SignalTiming) {
    const idleLevel = signals.stepPolarity === 'high' ? 0 : 1;
    const enabledLevel = signals.enablePolarity === 'high' ? 1 : 0;
    const whenHigh = motor.reversed ? -1 : 1;
    this.direction = -whenHigh;
    this.isEnabled = motor.enablePin === undefined;
    if (motor.enablePin !== undefined) {
      board.watch(motor.enablePin, (level) => {
        this.isEnabled = level === enabledLevel;
      });
    }
    board.watch(motor.directionPin, (level) => {
      this.direction = level === 1 ? whenHigh : -whenHigh;
    });
    board.watch(motor.stepPin, (level) => {
      const isLeadingEdge = this.stepLevel === idleLevel && level !== undefined;
      this.stepLevel = level;
      if (!isLeadingEdge) return;
      this.steps += this.direction;
      this.onPulse?.(this.direction);
    });
  }
}
