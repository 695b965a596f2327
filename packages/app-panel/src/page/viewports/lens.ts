import { signal } from '@preact/signals';
import { type Box3, MOUSE, OrthographicCamera, TOUCH, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Size } from '../ui/use-size.js';
import type { Outlook } from './outlook.js';

const DEPTH = 1e5;
const MARGIN_PIXELS = { flat: 36, solid: 16 };
/** In pixels a millimetre. */
const ZOOM = { min: 0.005, max: 20_000, mostFitted: 200 };

export function cornersOf({ min, max }: Box3): Vector3[] {
  return Array.from(
    { length: 8 },
    (_, bits) => new Vector3((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z),
  );
}

/** The camera of a viewport, and the operator's panning, zooming and turning of it. */
export class Lens {
  /** Its frame is measured in pixels, so its zoom is pixels a millimetre. */
  readonly camera = new OrthographicCamera(-1, 1, 1, -1, -DEPTH, DEPTH);
  /** Rises whenever the picture moves. */
  readonly revision = signal(0);
  size: Size = { width: 0, height: 0 };
  /** The operator has chosen the view, and it is not to be fitted again unasked. */
  handled = false;
  private readonly controls: OrbitControls;

  constructor(
    element: HTMLElement,
    readonly outlook: Outlook,
  ) {
    this.camera.up.copy(outlook.up);
    this.camera.position.copy(outlook.toward);
    this.controls = new OrbitControls(this.camera, element);
    Object.assign(this.controls, { zoomToCursor: true, zoomSpeed: 2, minZoom: ZOOM.min, maxZoom: ZOOM.max });
    if (outlook.flat) {
      this.controls.enableRotate = false;
      this.controls.mouseButtons.LEFT = MOUSE.PAN;
      this.controls.touches.ONE = TOUCH.PAN;
    }
    this.controls.addEventListener('change', () => {
      this.handled = true;
      this.changed();
    });
  }

  get centre(): Vector3 {
    return this.controls.target;
  }

  resize(size: Size): void {
    const [x, y] = [size.width / 2, size.height / 2];
    this.size = size;
    Object.assign(this.camera, { left: -x, right: x, top: y, bottom: -y });
    this.changed();
  }

  fit(box: Box3): void {
    const { camera, size } = this;
    box.getCenter(this.centre);
    camera.position.copy(this.centre).addScaledVector(this.outlook.toward, 100);
    this.controls.update();
    camera.updateMatrixWorld();
    const seen = box.clone().applyMatrix4(camera.matrixWorldInverse).getSize(new Vector3());
    const margin = this.outlook.flat ? MARGIN_PIXELS.flat : MARGIN_PIXELS.solid;
    const room = (pixels: number): number => Math.max(pixels / 2, pixels - 2 * margin);
    camera.zoom = Math.max(ZOOM.min, Math.min(room(size.width) / seen.x, room(size.height) / seen.y, ZOOM.mostFitted));
    this.handled = false;
    this.changed();
  }

  zoomBy(factor: number): void {
    this.camera.zoom = Math.min(ZOOM.max, Math.max(ZOOM.min, this.camera.zoom * factor));
    this.handled = true;
    this.changed();
  }

  /** Changes a point into pixels from the top left. */
  toScreen(point: Vector3): Vector3 {
    const { x, y } = point.project(this.camera);
    return point.set(((1 + x) * this.size.width) / 2, ((1 - y) * this.size.height) / 2, 0);
  }

  /** SVG path data for some runs of points. */
  trace(runs: readonly (readonly Vector3[])[]): string {
    const step = (point: Vector3, at: number): string => {
      const { x, y } = this.toScreen(point.clone());
      return `${at === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
    };
    return runs.flatMap((run) => run.map(step)).join('');
  }

  dispose(): void {
    this.controls.dispose();
  }

  private changed(): void {
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
    this.revision.value = this.revision.peek() + 1;
  }
}
