import type { Point } from '@burin/interpreter';
import { Queue } from '../queue.js';
import type { Edge, EdgeSink } from './edge.js';

/** Enough edges to see once round a pocket. */
const PREVIEW = 8;

/** The box round the programmed points so far, in X, Y and Z. */
export class Extent {
  private readonly min = { x: Infinity, y: Infinity, z: Infinity };
  private readonly max = { x: -Infinity, y: -Infinity, z: -Infinity };

  add({ x, y, z }: Point): void {
    const { min, max } = this;
    if (x < min.x) min.x = x;
    if (y < min.y) min.y = y;
    if (z < min.z) min.z = z;
    if (x > max.x) max.x = x;
    if (y > max.y) max.y = y;
    if (z > max.z) max.z = z;
  }

  has({ x, y, z }: Point): boolean {
    const { min, max } = this;
    return x >= min.x && x <= max.x && y >= min.y && y <= max.y && z >= min.z && z <= max.z;
  }
}

/** Holds a few edges back, so that the extent also covers the path just ahead. */
export class Preview implements EdgeSink {
  private readonly edges = new Queue<Edge>();

  constructor(
    private readonly extent: Extent,
    private readonly next: EdgeSink,
  ) {}

  add(edge: Edge): void {
    if (!edge.continuesArc) this.extent.add(edge.from.point);
    this.edges.push(edge);
    this.release(PREVIEW);
  }

  stop(): void {
    const { edges } = this;
    if (edges.size > 0) this.extent.add(edges.at(edges.size - 1).to.point);
    this.release(0);
    this.next.stop();
  }

  private release(keep: number): void {
    for (const { edges } = this; edges.size > keep; edges.shift()) this.next.add(edges.at(0));
  }
}
