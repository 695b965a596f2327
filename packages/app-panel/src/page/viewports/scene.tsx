import type { Point } from '@burin/interpreter';
import { Minus, Plus } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { type Box3, Vector3 } from 'three';
import { Button } from '../ui/button.js';
import { Grid } from './grid.js';
import type { Lens } from './lens.js';
import type { Outlook } from './outlook.js';
import type { Path } from './path.js';
import { useStage } from './use-stage.js';

const PICK_PIXELS = 14;
const DRAG_PIXELS = 5;
const ZOOM_STEP = 1.5;

interface SceneProps {
  readonly name: string;
  readonly outlook: Outlook;
  readonly path: Path | undefined;
  readonly zero: Point;
  /** What to fit, for as long as the operator leaves the view alone. */
  readonly box: Box3;
  /** When this changes, the view is fitted whatever the operator did. */
  readonly fitKey: unknown;
  readonly doneVertex?: number;
  readonly onPick?: (line: number | undefined) => void;
  /** Draws on top of the path. */
  readonly marks: (lens: Lens) => ComponentChildren;
}

/** One viewport: a grid, a path on it, and marks on that. */
export function Scene({
  name,
  outlook,
  path,
  zero,
  box,
  fitKey,
  doneVertex = 0,
  onPick,
  marks,
}: SceneProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { lens, painter, size } = useStage(canvas, outlook);
  useLayoutEffect(() => painter?.setPath(path), [painter, path]);
  useLayoutEffect(() => painter?.setDone(doneVertex), [painter, path, doneVertex]);
  useEffect(() => lens?.fit(box), [lens, fitKey]);
  useEffect(() => {
    if (lens && !lens.handled) lens.fit(box);
  }, [lens, box, size]);

  const pressedAt = useRef(new Vector3());
  const pick = ({ offsetX, offsetY }: MouseEvent): void => {
    const place = new Vector3(offsetX, offsetY);
    if (!lens || place.distanceTo(pressedAt.current) > DRAG_PIXELS) return;
    onPick?.(path?.lineNear(place, (point) => lens.toScreen(point), PICK_PIXELS));
  };
  return (
    <section class="scene" aria-label={`${name} viewport`}>
      {lens && <Grid lens={lens} zero={zero} box={box} />}
      <canvas
        ref={canvas}
        onPointerDown={(event) => pressedAt.current.set(event.offsetX, event.offsetY, 0)}
        onClick={pick}
      />
      {lens && marks(lens)}
      <h2 class="caption">{name}</h2>
      {lens && !painter && <p class="no-graphics">This browser has no WebGL, so the toolpath is not drawn.</p>}
      <div class="zoom">
        <Button look="quiet" icon={Minus} label={`Zoom ${name} out`} onPress={() => lens?.zoomBy(1 / ZOOM_STEP)} />
        <Button look="quiet" icon={Plus} label={`Zoom ${name} in`} onPress={() => lens?.zoomBy(ZOOM_STEP)} />
      </div>
    </section>
  );
}
