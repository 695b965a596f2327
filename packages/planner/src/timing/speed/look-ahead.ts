import type { CellSink } from '../path/cell-writer.js';
import { Queue } from '../queue.js';
import type { Cell } from './cell.js';

/** The bound on memory. A path with more cells than this within its stopping distance runs slower than it could. */
export const MAX_CELLS = 16_384;

/**
 * The cells still to be run, and the backward pass over them. After `update`, a machine that leaves each cell with no
 * more than its `exitSquared` can keep every limit ahead, and come to rest by the end of the newest.
 *
 * More cells can only raise an exit. Once a cell's entry is held by its own top speed and not by braking, or the path
 * stops, nothing later changes the cells before: they are settled, and are not passed over again. So the pass reaches
 * back by the stopping distance, whatever the number of moves in it.
 */
export class LookAhead implements CellSink {
  private readonly cells = new Queue<Cell>();
  private settledCount = 0;
  private isStale = false;

  constructor(private factor: number) {}

  get override(): number {
    return this.factor;
  }

  get size(): number {
    return this.cells.size;
  }

  /** How many of the first cells are known to be settled. */
  get settled(): number {
    return this.settledCount;
  }

  get first(): Cell | undefined {
    return this.cells.first;
  }

  at(index: number): Cell {
    return this.cells.at(index);
  }

  add(cell: Cell): void {
    this.cells.push(cell);
    this.isStale = true;
  }

  stop(speed: number): void {
    const cell = this.size > 0 ? this.cells.at(this.size - 1) : undefined;
    if (cell?.kind !== 'move') return;
    cell.stops = true;
    cell.exitSquared = speed * speed;
    this.isStale = true;
  }

  shift(): void {
    this.cells.shift();
    if (this.settledCount > 0) this.settledCount--;
  }

  setOverride(factor: number): void {
    this.factor = factor;
    this.settledCount = 0;
    this.isStale = true;
  }

  /** Returns whether anything had changed. */
  update(): boolean {
    if (!this.isStale) return false;
    this.isStale = false;
    let entrySquared = 0;
    let settled = 0;
    for (let index = this.size - 1; index >= this.settledCount; index--) {
      const cell = this.cells.at(index);
      if (settled === 0 && (cell.kind !== 'move' || cell.stops)) settled = index + 1;
      if (cell.kind !== 'move') continue;
      if (!cell.stops) cell.exitSquared = entrySquared;
      const topSquared = cell.topSpeed(this.factor) ** 2;
      entrySquared =
        cell.exitSquared >= topSquared ? topSquared : Math.min(topSquared, cell.brakesFrom(cell.exitSquared));
      if (settled === 0 && entrySquared === topSquared) settled = index;
    }
    this.settledCount = Math.max(this.settledCount, settled);
    return true;
  }
}
