export interface Tick {
  /** In machine coordinates. */
  readonly at: number;
  readonly label: string;
}

interface Scale {
  readonly zero: number;
  /** Millimetres in one unit of the labels. */
  readonly unit: number;
  /** The least distance between two ticks. */
  readonly spacing: number;
}

const MOST_TICKS = 200;

/** The round numbers between two machine positions. */
export function ticksBetween(min: number, max: number, { zero, unit, spacing }: Scale): Tick[] {
  const power = 10 ** Math.floor(Math.log10(spacing / unit));
  const step = power * ([1, 2, 5].find((factor) => factor * power * unit >= spacing) ?? 10);
  const [first, last] = [Math.ceil((min - zero) / unit / step), Math.floor((max - zero) / unit / step)];
  return Array.from({ length: Math.min(MOST_TICKS, last - first + 1) }, (_, index) => {
    const value = (first + index) * step;
    return { at: zero + value * unit, label: String(Number(value.toPrecision(10))) };
  });
}
