/** What one `queue_step` command makes: step k, from 1, comes `k * interval + add * k * (k - 1) / 2` ticks after the base. */
export interface StepRun {
  readonly interval: number;
  readonly count: number;
  readonly add: number;
}

/** For each step, the first and the last tick at which it may come. */
export interface StepWindows {
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
}

const MAX_COUNT = 0xffff;
const MAX_ADD = 0x7fff;
/** Past this, a pause gets a command of its own, whose interval may wrap round. */
const MAX_INTERVAL = 2 ** 30;

export function ticksOf({ interval, count, add }: StepRun): number {
  return count * interval + (add * count * (count - 1)) / 2;
}

/**
 * A long run that starts with step `from`, stops before `end`, and puts each step in its window.
 *
 * It aims a parabola at the middle and the end of all the steps, then of half of them and so on. That gives `add`.
 * Each step then bounds `interval` from both sides, and the run ends where the bounds cross: so every step of the
 * result has been checked against its true time.
 */
export function fitRun(windows: StepWindows, from: number, end: number, base: number): StepRun {
  let best: StepRun = { interval: windows.latest[from] - base, count: 1, add: 0 };
  if (best.interval > MAX_INTERVAL) return best;
  const available = Math.min(end - from, MAX_COUNT);
  let triedAdd = Number.NaN;
  for (let span = available; span > best.count; span = Math.floor(span * 0.6)) {
    const half = span >> 1;
    const slope = meanInterval(windows, from, span, base) - meanInterval(windows, from, half, base);
    const add = Math.round((2 * slope) / (span - half));
    if (add === triedAdd || Math.abs(add) > MAX_ADD) continue;
    triedAdd = add;
    const run = longestWith(add, windows, from, available, base);
    if (run.count > best.count) best = run;
  }
  return best;
}

function meanInterval({ earliest, latest }: StepWindows, from: number, count: number, base: number): number {
  const step = from + count - 1;
  return ((earliest[step] + latest[step]) / 2 - base) / count;
}

function longestWith(add: number, windows: StepWindows, from: number, available: number, base: number): StepRun {
  const { earliest, latest } = windows;
  let low = 0;
  let high = MAX_INTERVAL;
  let count = 0;
  // The base, plus what `add` has contributed by step `count + 1`.
  let offset = base;
  while (count < available) {
    const steps = count + 1;
    const first = earliest[from + count] - offset;
    const last = latest[from + count] - offset;
    const newLow = low * steps < first ? Math.ceil(first / steps) : low;
    const newHigh = high * steps > last ? Math.floor(last / steps) : high;
    if (newLow > newHigh) break;
    low = newLow;
    high = newHigh;
    offset += add * steps;
    count = steps;
  }
  return { interval: Math.round((low + high) / 2), count, add: add + 0 };
}
