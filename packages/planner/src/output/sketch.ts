/** A sketch is thinned to half of this whenever it gets there. */
const MOST_STROKES = 120_000;

/** Thinning starts at the drawing's size over this, which is finer than a screen shows. */
const FINEST_GRID = 4096;

/** A rectangle in the plane of a picture. */
export interface Frame {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** Strokes of one kind. One that carries on from the last, within a tolerance of a straight line, only lengthens it. */
class Layer {
  /** Four numbers a stroke: where it starts and where it ends. */
  readonly strokes: number[] = [];
  /** From the start of the last stroke: the way it first went, and the slopes off that way which pass all its points. */
  private aheadX = 0;
  private aheadY = 0;
  private leastSlope = 0;
  private mostSlope = 0;
  private reach = 0;

  /** True where it took a new stroke. */
  add(x1: number, y1: number, x2: number, y2: number, tolerance: number): boolean {
    const { strokes } = this;
    const end = strokes.length;
    const carriesOn = strokes[end - 2] === x1 && strokes[end - 1] === y1;
    if (carriesOn && this.admits(x2 - strokes[end - 4], y2 - strokes[end - 3], tolerance)) {
      strokes[end - 2] = x2;
      strokes[end - 1] = y2;
      return false;
    }
    strokes.push(x1, y1, x2, y2);
    this.reach = 0;
    this.admits(x2 - x1, y2 - y1, tolerance);
    return true;
  }

  private admits(x: number, y: number, tolerance: number): boolean {
    if (this.reach <= tolerance) {
      this.reach = Math.sqrt(x * x + y * y);
      this.aheadX = x / this.reach;
      this.aheadY = y / this.reach;
      this.mostSlope = tolerance / this.reach;
      this.leastSlope = -this.mostSlope;
      return true;
    }
    const along = x * this.aheadX + y * this.aheadY;
    const aside = y * this.aheadX - x * this.aheadY;
    if (along < this.reach - tolerance || aside < this.leastSlope * along || aside > this.mostSlope * along) {
      return false;
    }
    this.reach = Math.max(this.reach, along);
    this.leastSlope = Math.max(this.leastSlope, (aside - tolerance) / along);
    this.mostSlope = Math.min(this.mostSlope, (aside + tolerance) / along);
    return true;
  }
}

/**
 * Straight strokes on named layers, in bounded memory. When there are too many it coarsens its resolution, until enough
 * of them merge or coincide.
 */
export class Sketch {
  private readonly layers = new Map<string, Layer>();
  private count = 0;
  private cell = 1e-6;

  /** Detail finer than this is lost. */
  get resolution(): number {
    return this.cell;
  }

  /** Four numbers a stroke: where it starts and where it ends. */
  strokesOf(layer: string): readonly number[] {
    return this.layers.get(layer)?.strokes ?? [];
  }

  /** A stroke that goes nowhere is a dot. */
  add(name: string, x1: number, y1: number, x2: number, y2: number): void {
    const layer = this.layers.get(name) ?? new Layer();
    if (layer.strokes.length === 0) this.layers.set(name, layer);
    if (layer.add(x1, y1, x2, y2, this.cell) && ++this.count >= MOST_STROKES) this.thin();
  }

  /** The rectangle round the layers that `counts` accepts; nothing where they are empty. */
  frame(counts: (layer: string) => boolean = () => true): Frame | undefined {
    const frame = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
    for (const [layer, { strokes }] of this.layers) {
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

  private thin(): void {
    const { left = 0, right = 0, bottom = 0, top = 0 } = this.frame() ?? {};
    this.cell = Math.max(this.cell, Math.max(right - left, top - bottom) / FINEST_GRID);
    for (this.redraw(left, bottom); this.count > MOST_STROKES / 2; this.redraw(left, bottom)) this.cell *= 2;
  }

  /** Merges what it can, and of strokes between the same two cells of a grid keeps one. */
  private redraw(left: number, bottom: number): void {
    const { cell } = this;
    const cellOf = (x: number, y: number): number =>
      Math.round((x - left) / cell) * (FINEST_GRID + 1) + Math.round((y - bottom) / cell);
    this.count = 0;
    for (const [name, { strokes }] of this.layers) {
      const [kept, seen] = [new Layer(), new Set<number>()];
      for (let at = 0; at < strokes.length; at += 4) {
        const [x1, y1, x2, y2] = strokes.slice(at, at + 4);
        const [from, to] = [cellOf(x1, y1), cellOf(x2, y2)];
        const key = from * (FINEST_GRID + 1) ** 2 + to;
        // A stroke within one cell is kept if it carries on from the last, so that a line of tiny moves stays whole.
        const isLink = from === to && kept.strokes.at(-2) === x1 && kept.strokes.at(-1) === y1;
        if ((isLink || !seen.has(key)) && kept.add(x1, y1, x2, y2, cell)) this.count++;
        seen.add(key);
      }
      this.layers.set(name, kept);
    }
  }
}
