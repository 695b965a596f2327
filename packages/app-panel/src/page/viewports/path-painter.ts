import { type OrthographicCamera, Vector2, WebGLRenderer } from 'three';
import type { Size } from '../ui/use-size.js';
import type { Path } from './path.js';
import { type Layer, PathLine } from './path-line.js';

/** WebGL's lines are one pixel wide, so a sparse path is painted several times, each a part of a pixel aside. */
const BOLD_NUDGES = [
  [-0.3, -0.3],
  [0.3, -0.3],
  [-0.3, 0.3],
  [0.3, 0.3],
];
const NO_NUDGE = [[0, 0]];

const SEGMENTS_A_FRAME = { min: 4000, first: 30_000, max: 8_000_000 };
/** In a dense path some move ends in every frame. */
const DENSE_UPDATE_MILLISECONDS = 300;
const FRAME_MILLISECONDS = { quick: 22, slow: 45 };

/**
 * Paints a path on a canvas that keeps its picture. So a long path is spread over as many frames as the graphics need,
 * and a running program costs only the moves that it has just made.
 */
export class PathPainter {
  private readonly renderer: WebGLRenderer;
  private line: PathLine | undefined;
  private doneVertex = 0;
  /** How many segments of each layer are on the canvas. Missing when it is to be cleared. */
  private painted: Record<Layer, number> | undefined;
  private budget = SEGMENTS_A_FRAME.first;
  private doneTimer: number | undefined;
  private frame: number | undefined;

  /** It throws where the browser has no WebGL. */
  constructor(
    canvas: HTMLCanvasElement,
    private readonly camera: OrthographicCamera,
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
    canvas.addEventListener('webglcontextrestored', () => this.repaint());
  }

  setPath(path: Path | undefined): void {
    this.line?.dispose();
    this.line = path && new PathLine(path);
    this.repaint();
  }

  setDone(vertex: number): void {
    if (vertex === this.doneVertex) return;
    if (vertex < this.doneVertex) this.painted = undefined;
    this.doneVertex = vertex;
    if (this.line?.isSparse) {
      this.requestFrame();
      return;
    }
    this.doneTimer ??= window.setTimeout(() => {
      this.doneTimer = undefined;
      this.requestFrame();
    }, DENSE_UPDATE_MILLISECONDS);
  }

  resize({ width, height }: Size): void {
    this.renderer.setDrawingBufferSize(Math.round(width), Math.round(height), Math.min(devicePixelRatio, 2));
    this.repaint();
  }

  repaint(): void {
    this.painted = undefined;
    this.requestFrame();
  }

  dispose(): void {
    clearTimeout(this.doneTimer);
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.line?.dispose();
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
    this.budget = Math.min(SEGMENTS_A_FRAME.max, Math.max(SEGMENTS_A_FRAME.min, Math.round(this.budget * factor)));
  }

  /** True once the picture is whole. */
  private paintSome(): boolean {
    const { line } = this;
    if (!this.painted) this.renderer.clear();
    this.painted ??= { ahead: 0, done: 0 };
    if (!line) return true;
    line.setZoom(this.camera.zoom);
    let left = this.budget;
    for (const [layer, vertex] of [
      ['ahead', Infinity],
      ['done', this.doneVertex],
    ] as const) {
      const count = Math.min(left, line.segmentsTo(vertex) - this.painted[layer]);
      if (count > 0) this.paint(line, layer, this.painted[layer], count);
      this.painted[layer] += count;
      left -= count;
    }
    return left > 0;
  }

  private paint(line: PathLine, layer: Layer, first: number, segments: number): void {
    const size = this.renderer.getSize(new Vector2());
    for (const [x, y] of line.isSparse ? BOLD_NUDGES : NO_NUDGE) {
      line.select(layer, first, segments, new Vector2(2 * x, 2 * y).divide(size));
      this.renderer.render(line.object, this.camera);
    }
  }
}
