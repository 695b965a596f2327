import type { Point } from '@burin/interpreter';
import type { JSX } from 'preact';
import { Box3, Vector3 } from 'three';
import { useApp } from '../model/app.js';
import type { Lens } from './lens.js';
import { onMachine } from './path.js';
import { type Tick, ticksBetween } from './ticks.js';

const SPACING_PIXELS = { flat: 44, solid: 26 };
/** No label stands this close to a corner. */
const CORNER_PIXELS = 34;

interface GridProps {
  readonly lens: Lens;
  /** Program zero, from which it counts. */
  readonly zero: Point;
  /** What a 3D grid lies under. */
  readonly box: Box3;
}

function extentOf(lens: Lens, box: Box3): Box3 {
  const { outlook, size, camera, centre } = lens;
  if (!outlook.flat) return box.clone().expandByScalar(box.getSize(new Vector3()).length() * 0.08 + 1);
  const span = new Vector3();
  span[outlook.plane[0]] = size.width / camera.zoom;
  span[outlook.plane[1]] = size.height / camera.zoom;
  return new Box3().setFromCenterAndSize(centre, span);
}

export function Grid({ lens, zero, box }: GridProps): JSX.Element {
  const unit = useApp().measure.value.scale();
  const { plane, flat } = lens.outlook;
  const { min, max } = extentOf(lens, box);
  const spacing = Math.max(
    (flat ? SPACING_PIXELS.flat : SPACING_PIXELS.solid) / lens.camera.zoom,
    min.distanceTo(max) / 100,
  );
  const [across, upright] = plane.map((axis) =>
    ticksBetween(min[axis], max[axis], { zero: zero[axis], unit, spacing }),
  );
  const pointAt = (u: number, v: number): Vector3 => onMachine({ ...zero, [plane[0]]: u, [plane[1]]: v });
  const ends = (ticks: Tick[], axis: 'x' | 'y' | 'z'): number[] =>
    flat || ticks.length < 2 ? [min[axis], max[axis]] : [ticks[0].at, ticks[ticks.length - 1].at];
  const lines = [
    ...across.map(({ at }) => ends(upright, plane[1]).map((v) => pointAt(at, v))),
    ...upright.map(({ at }) => ends(across, plane[0]).map((u) => pointAt(u, at))),
  ];
  const { width, height } = lens.size;
  const label = (text: string, x: number, y: number, side: string): JSX.Element => (
    <text key={side + text} x={x} y={y} class={side}>
      {text}
    </text>
  );
  const bottom = across.map(({ at, label }) => [label, lens.toScreen(pointAt(at, 0)).x] as const);
  const left = upright.map(({ at, label }) => [label, lens.toScreen(pointAt(0, at)).y] as const);
  return (
    <svg class="grid" aria-hidden="true" data-revision={lens.revision.value}>
      <path d={lens.trace(lines)} />
      {flat && bottom.map(([text, x]) => x > CORNER_PIXELS && x < width - 12 && label(text, x, height - 6, 'bottom'))}
      {flat && left.map(([text, y]) => y > CORNER_PIXELS + 8 && y < height - 22 && label(text, 6, y, 'left'))}
    </svg>
  );
}
