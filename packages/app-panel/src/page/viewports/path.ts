import type { Point } from '@burin/interpreter';
import { Box3, Line3, Vector3 } from 'three';
import { type Drawing, SOLID } from '../work/drawing.js';

/** Where a machine position is shown. */
export type Placement = (point: Point) => Vector3;

/** A line of more vertices than this is marked only in part. */
const MOST_MARKED = 4000;

export const onMachine: Placement = ({ x, y, z }) => new Vector3(x, y, z);

/** Shows positions as the part on the rotary axis sees them. */
export function onRotaryPart(along: 'x' | 'y' | 'z', through: Point): Placement {
  const [axis, centre] = [new Vector3().setComponent('xyz'.indexOf(along), 1), onMachine(through)];
  return (point) =>
    onMachine(point)
      .sub(centre)
      .applyAxisAngle(axis, ((point.a - through.a) * Math.PI) / 180)
      .add(centre);
}

function placeAll({ positions, turns }: Drawing, place: Placement): Float32Array {
  const placed = new Float32Array(positions.length);
  turns.forEach((a, at) => {
    place({ x: positions[3 * at], y: positions[3 * at + 1], z: positions[3 * at + 2], a }).toArray(placed, 3 * at);
  });
  return placed;
}

/** A drawing as a viewport shows it. */
export class Path {
  readonly positions: Float32Array;
  /** From the first cut to the last, so that it does not depend on where the tool happens to stand. */
  readonly bounds: Box3;

  constructor(
    readonly drawing: Drawing,
    place: Placement = onMachine,
  ) {
    this.positions = place === onMachine ? drawing.positions : placeAll(drawing, place);
    const [first, last] = [drawing.dashes.indexOf(SOLID), drawing.dashes.lastIndexOf(SOLID)];
    this.bounds = new Box3().setFromArray(
      first < 0 ? this.positions : this.positions.subarray(3 * first, 3 * last + 3),
    );
  }

  /** The vertex that the tool has reached after so many motions. */
  vertexAfter(motions: number): number {
    const { motionEnds } = this.drawing;
    return motionEnds[Math.min(motions, motionEnds.length) - 1] ?? 0;
  }

  /** The bottoms of holes, which would not show from above: the vertices where a cut along Z turns straight back. */
  holes(): number[] {
    const { positions, dashes } = this.drawing;
    const isAbove = (vertex: number, bottom: number): boolean =>
      positions[3 * vertex] === positions[3 * bottom] &&
      positions[3 * vertex + 1] === positions[3 * bottom + 1] &&
      positions[3 * vertex + 2] > positions[3 * bottom + 2];
    const holes: number[] = [];
    for (let at = 1; at < dashes.length - 1 && holes.length < MOST_MARKED; at++) {
      // A rapid begins with a vertex of its own, in the same place.
      const next = dashes[at + 1] === SOLID ? at + 1 : at + 2;
      if (dashes[at] === SOLID && isAbove(at - 1, at) && isAbove(next, at)) holes.push(at);
    }
    return holes;
  }

  vertex(index: number): Vector3 {
    return new Vector3().fromArray(this.positions, 3 * index);
  }

  /** The stretches that a line of the program makes: one for each time that it runs. */
  stretchesOf(line: number): Vector3[][] {
    const { motionLines } = this.drawing;
    const stretches: Vector3[][] = [];
    let left = MOST_MARKED;
    for (let at = motionLines.indexOf(line); at >= 0 && left > 0; at = motionLines.indexOf(line, at + 1)) {
      stretches.push(this.verticesOf(at, left));
      left -= stretches[stretches.length - 1].length;
    }
    return stretches;
  }

  /** The part of a motion that lies behind the tool. Nothing while the tool is off it, as after a jog in a hold. */
  stretchBehind(motion: number, tool: Vector3, tolerance: number): Vector3[] {
    const vertices = this.verticesOf(motion, MOST_MARKED);
    const nearest = new Vector3();
    const distances = vertices.slice(1).map((end, at) => {
      const chord = new Line3(vertices[at], end);
      return (chord.distanceSq() === 0 ? end : chord.closestPointToPoint(tool, true, nearest)).distanceTo(tool);
    });
    const least = Math.min(...distances);
    return least > tolerance ? [] : [...vertices.slice(0, distances.indexOf(least) + 1), tool];
  }

  /** The line whose move passes nearest to a place on the screen, within `reach` pixels. */
  lineNear(place: Vector3, toScreen: (point: Vector3) => Vector3, reach: number): number | undefined {
    const { motionEnds, motionLines } = this.drawing;
    const [chord, nearest] = [new Line3(), new Vector3()];
    let [least, line] = [reach, undefined as number | undefined];
    toScreen(chord.end.fromArray(this.positions));
    for (let motion = 0, vertex = 1; motion < motionEnds.length; motion++) {
      for (; vertex <= motionEnds[motion]; vertex++) {
        chord.start.copy(chord.end);
        toScreen(chord.end.fromArray(this.positions, 3 * vertex));
        const distance =
          chord.distanceSq() === 0 ? reach : chord.closestPointToPoint(place, true, nearest).distanceTo(place);
        if (distance < least) [least, line] = [distance, motionLines[motion]];
      }
    }
    return line;
  }

  private verticesOf(motion: number, most: number): Vector3[] {
    const first = this.vertexAfter(motion);
    const length = Math.min(most, this.vertexAfter(motion + 1) - first + 1);
    return Array.from({ length }, (_, at) => this.vertex(first + at));
  }
}
