import {
  BufferAttribute,
  BufferGeometry,
  type Camera,
  Line,
  ShaderMaterial,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Size } from '../ui/use-size.js';
import type { Path } from './path.js';

const COLOURS = {
  ahead: { cut: new Vector3(0.78, 0.82, 0.88), rapid: new Vector3(0.42, 0.47, 0.55) },
  done: { cut: new Vector3(0.27, 0.69, 1), rapid: new Vector3(0.2, 0.44, 0.66) },
};

/** WebGL's lines are one pixel wide, so a sparse path is painted several times, each a little to the side. */
const SPARSE_VERTICES = 30_000;
const BOLD_NUDGES = [new Vector2(-1, -1), new Vector2(1, -1), new Vector2(-1, 1), new Vector2(1, 1)];
const NO_NUDGE = [new Vector2(0, 0)];
const NUDGE_PIXELS = 0.3;

const VERTICES_A_FRAME = { min: 10_000, max: 8_000_000 };
const FRAME_MILLISECONDS = { quick: 22, slow: 50 };

const VERTEX_SHADER = `
  attribute float dash;
  uniform vec2 nudge;
  varying float along;
  void main() {
    along = dash;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0) + vec4(nudge, 0.0, 0.0);
  }`;

const FRAGMENT_SHADER = `
  uniform vec3 cut;
  uniform vec3 rapid;
  uniform float pixelsPerUnit;
  varying float along;
  void main() {
    bool isRapid = along > -0.5;
    if (isRapid && mod(along * pixelsPerUnit, 11.0) > 6.0) discard;
    gl_FragColor = vec4(isRapid ? rapid : cut, 1.0);
  }`;

/**
 * Paints a path on a canvas that keeps its picture. So a long path is spread over as many frames as the graphics need,
 * and a running program costs only the moves that it has just made.
 */
export class PathPainter {
  private readonly renderer: WebGLRenderer;
  private readonly uniforms = {
    cut: { value: COLOURS.ahead.cut },
    rapid: { value: COLOURS.ahead.rapid },
    nudge: { value: new Vector2() },
    pixelsPerUnit: { value: 1 },
  };
  private readonly line = new Line(
    new BufferGeometry(),
    new ShaderMaterial({ uniforms: this.uniforms, vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER }),
  );
  /** The last vertex of each layer that is to be painted, and that has been. */
  private readonly wanted = { ahead: 0, done: 0 };
  private painted: { ahead: number; done: number } | undefined;
  private budget = 40_000;
  private frame: number | undefined;

  /** It throws where the browser has no WebGL. */
  constructor(
    canvas: HTMLCanvasElement,
    private readonly camera: Camera & { zoom: number },
  ) {
    this.renderer = new WebGLRenderer({
      canvas,
      alpha: true,
      antialias: true,
      depth: false,
      preserveDrawingBuffer: true,
    });
    this.renderer.setClearColor(0, 0);
    this.renderer.autoClear = false;
    this.renderer.sortObjects = false;
    this.line.frustumCulled = false;
    canvas.addEventListener('webglcontextrestored', () => this.repaint());
  }

  setPath(path: Path | undefined): void {
    this.line.geometry.dispose();
    this.line.geometry = new BufferGeometry();
    if (path) {
      this.line.geometry.setAttribute('position', new BufferAttribute(path.positions, 3));
      this.line.geometry.setAttribute('dash', new BufferAttribute(path.drawing.dashes, 1));
    }
    this.wanted.ahead = Math.max(0, (path?.drawing.dashes.length ?? 0) - 1);
    this.wanted.done = 0;
    this.repaint();
  }

  setDone(vertex: number): void {
    if (vertex === this.wanted.done) return;
    if (vertex < this.wanted.done) this.painted = undefined;
    this.wanted.done = vertex;
    this.requestFrame();
  }

  resize({ width, height }: Size): void {
    this.renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.repaint();
  }

  repaint(): void {
    this.painted = undefined;
    this.requestFrame();
  }

  dispose(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.line.geometry.dispose();
    this.line.material.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private requestFrame(lastFrameAt?: number): void {
    this.frame ??= requestAnimationFrame((now) => {
      this.frame = undefined;
      if (lastFrameAt !== undefined) this.adaptBudget(now - lastFrameAt);
      if (!this.paintSome()) this.requestFrame(now);
    });
  }

  private adaptBudget(milliseconds: number): void {
    const factor = milliseconds < FRAME_MILLISECONDS.quick ? 1.3 : milliseconds > FRAME_MILLISECONDS.slow ? 0.5 : 1;
    this.budget = Math.min(VERTICES_A_FRAME.max, Math.max(VERTICES_A_FRAME.min, Math.round(this.budget * factor)));
  }

  /** True once the picture is whole. */
  private paintSome(): boolean {
    if (!this.painted) this.renderer.clear();
    this.painted ??= { ahead: 0, done: 0 };
    let left = this.budget;
    for (const layer of ['ahead', 'done'] as const) {
      const count = Math.min(left, this.wanted[layer] - this.painted[layer]);
      if (count > 0) this.paint(layer, this.painted[layer], count);
      this.painted[layer] += count;
      left -= count;
    }
    return left > 0;
  }

  private paint(layer: keyof typeof COLOURS, first: number, segments: number): void {
    const { uniforms, renderer, camera, line } = this;
    uniforms.cut.value = COLOURS[layer].cut;
    uniforms.rapid.value = COLOURS[layer].rapid;
    uniforms.pixelsPerUnit.value = camera.zoom;
    line.geometry.setDrawRange(first, segments + 1);
    const size = renderer.getSize(new Vector2());
    for (const nudge of this.wanted.ahead < SPARSE_VERTICES ? BOLD_NUDGES : NO_NUDGE) {
      uniforms.nudge.value
        .copy(nudge)
        .multiplyScalar(2 * NUDGE_PIXELS)
        .divide(size);
      renderer.render(line, camera);
    }
  }
}
