import { type Command, PLANE_AXES, type Plane, type Point } from '@burin/interpreter';
import { createToolpath } from '../../src/create-toolpath.js';
import { isMove, type ToolpathMove } from '../../src/toolpath.js';
import type { Side, Xy } from './shapes.js';

export interface Cut {
  radius: number;
  side?: 'left' | 'right';
  plane?: Plane;
  leaveMaterial?: boolean;
}

/** Approaches an outline from above, plunges and cuts it. Its first side is line 1. Gives the tool's path at depth. */
export function cut(sides: Side[], { radius, side = 'left', plane = 'xy', leaveMaterial }: Cut) {
  const [u, v, w] = PLANE_AXES[plane];
  const point = ([x, y]: Xy, level: number): Point => ({ x: 0, y: 0, z: 0, a: 0, [u]: x, [v]: y, [w]: level });
  const at = (line: number) => ({ origin: { file: 'outline', line, block: line }, tolerance: 0.01 });
  const fed = { feed: 600, overridable: true };
  const start = sides[0].from;
  const commands: Command[] = [
    { kind: 'compensation', ...at(0), side, radius, plane },
    { kind: 'rapid', ...at(0), from: point([-500, -500], 5), to: point(start, 5) },
    { kind: 'feed', ...at(0), ...fed, from: point(start, 5), to: point(start, -1) },
    ...sides.map(({ from, to, center, sweep = 0 }, index): Command => {
      const move = { ...at(index + 1), ...fed, from: point(from, -1), to: point(to, -1) };
      if (!center) return { kind: 'feed', ...move };
      return { kind: 'arc', ...move, center: point(center, -1), plane, clockwise: sweep < 0, sweep: Math.abs(sweep) };
    }),
  ];
  const [moves, diagnostics] = [[] as ToolpathMove[], [] as { severity: string; code: string; line: number }[]];
  const stage = createToolpath({
    compensation: { leaveMaterial },
    onItem: (item) => void (isMove(item) && moves.push(item)),
    onDiagnostic: (diagnostic) => void diagnostics.push(diagnostic),
  });
  for (const command of commands) stage.push(command);
  stage.end();
  const flat = (p: Point): Xy => [p[u], p[v]];
  const path = moves.slice(2).map((move): Side => {
    const ends = { from: flat(move.from), to: flat(move.to) };
    if (move.kind !== 'arc') return ends;
    return { ...ends, center: flat(move.center), sweep: move.clockwise ? -move.sweep : move.sweep };
  });
  return { moves, path, diagnostics, refused: diagnostics.some(({ severity }) => severity === 'error') };
}
