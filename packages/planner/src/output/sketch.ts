/** A sketch is thinned to half of this whenever it gets there. */
const MOST_STROKES = 120_000;

/** Thinning starts on a grid with this many cells across the drawing, which is finer than a screen shows. */
const FINEST_GRID = 8192;

/** A point this close to the line of the last stroke, as a share of their lengths, only lengthens it. */
const IN_LINE = 1e-9;

/** A rectangle in the plane of a picture. */
export interface Frame {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/**
 * Straight strokes on named layers, in bounded memory. When there are too many it moves their ends to a grid, as coarse
 * as it takes for enough of them to vanish or coincide.
 */
export class Sketch {
  /** Four numbers a stroke: where it starts and where it ends. */
  readonly layers = new Map<string, number[]>();
  private strokes = 0;
  private cell = 0;

  /** Detail finer than this is lost. */
  get resolution(): number {
    return this.cell;
  }

  /** A stroke that goes nowhere is a dot. */
  add(layer: string, x1: number, y1: number, x2: number, y2: number): void {
    const strokes = this.layers.get(layer) ?? [];
    if (strokes.length === 0) this.layers.set(layer, strokes);
    this.append(strokes, [x1, y1, x2, y2]);
    if (this.strokes >= MOST_STROKES) this.thin();
  }

  /** The rectangle round the layers that `counts` accepts; nothing where they are empty. */
  frame(counts: (layer: string) => boolean = () => true): Frame | undefined {
    const frame = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
    for (const [layer, strokes] of this.layers) {
      if (!counts(layer)) continue;
      for (let at = 0; at < strokes.length; at += 2) {
        frame.left = Math.min(frame.left, strokes[at]);
        frame.right = Math.max(frame.right, strokes[at]);
        frame.bottom = Math.min(frame.bottom, strokes[at + 1]);
        frame.top = Math.max(frame.top, strokes[at + 1]);
      }
    }
    return frame.left <= frame.right ? frame : undefined;
  }

  private append(strokes: number[], stroke: readonly number[]): void {
    const { cell } = this;
    const [x1, y1, x2, y2] = cell > 0 ? stroke.map((value) => Math.round(value / cell) * cell) : stroke;
    const end = strokes.length;
    if (end > 0 && strokes[end - 2] === x1 && strokes[end - 1] === y1) {
      const [lastX, lastY] = [x1 - strokes[end - 4], y1 - strokes[end - 3]];
      const along = lastX * (x2 - x1) + lastY * (y2 - y1);
      if (along >= 0 && Math.abs(lastX * (y2 - y1) - lastY * (x2 - x1)) <= IN_LINE * along) {
        strokes[end - 2] = x2;
        strokes[end - 1] = y2;
        return;
      }
    }
    strokes.push(x1, y1, x2, y2);
    this.strokes++;
  }

  private thin(): void {
    const { left = 0, right = 0, bottom = 0, top = 0 } = this.frame() ?? {};
    this.cell = Math.max(this.cell, Math.max(right - left, top - bottom, 1e-6) / FINEST_GRID);
    for (this.redraw(); this.strokes > MOST_STROKES / 2; this.redraw()) this.cell *= 2;
  }

  private redraw(): void {
    this.strokes = 0;
    for (const [layer, strokes] of this.layers) {
      const [kept, seen] = [[] as number[], new Set<string>()];
      for (let at = 0; at < strokes.length; at += 4) {
        const stroke = strokes.slice(at, at + 4);
        const key = stroke.map((value) => Math.round(value / this.cell)).join();
        if (!seen.has(key)) this.append(kept, stroke);
        seen.add(key);
      }
      this.layers.set(layer, kept);
    }
  }
}
