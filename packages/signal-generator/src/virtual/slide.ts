/** One axis of the table, behind its motor. It counts in steps from the start, so that rounding never adds up. */
export class Slide {
  private motor = 0;
  private table = 0;
  private readonly play: number;
  private readonly lowEnd: number;
  private readonly highEnd: number;

  constructor(
    private readonly start: number,
    private readonly stepsPerUnit: number,
    backlash = 0,
    [low, high]: readonly [number, number] = [-Infinity, Infinity],
  ) {
    if (!(start >= low && start <= high)) {
      throw new Error(`The virtual table cannot start at ${start}, outside its travel of ${low} to ${high}.`);
    }
    this.play = backlash * stepsPerUnit;
    this.lowEnd = (low - start) * stepsPerUnit;
    this.highEnd = (high - start) * stepsPerUnit;
  }

  get position(): number {
    return this.start + this.table / this.stepsPerUnit;
  }

  /** The table lies between the motor and one play above it. At a hard end the motor slips. */
  step(direction: number): void {
    this.motor = Math.min(Math.max(this.motor + direction, this.lowEnd - this.play), this.highEnd);
    this.table = Math.min(Math.max(this.table, this.motor), this.motor + this.play);
  }
}
