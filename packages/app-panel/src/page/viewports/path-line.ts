import { BufferAttribute, BufferGeometry, Line, ShaderMaterial, Vector2, Vector3 } from 'three';
import type { Path } from './path.js';
import { placeAmong, thin } from './thinning.js';

const COLOURS = {
  ahead: { cut: new Vector3(0.78, 0.82, 0.88), rapid: new Vector3(0.42, 0.47, 0.55) },
  done: { cut: new Vector3(0.27, 0.69, 1), rapid: new Vector3(0.2, 0.44, 0.66) },
};

export type Layer = keyof typeof COLOURS;

/** A path with more vertices fills areas. It is shaded by height, or a surface would be one flat patch. */
const SPARSE_VERTICES = 30_000;
const DEEPEST_SHADE = 0.6;
/** The longest is short enough for the tool's mark to hide where the finished part lags behind it. */
const COARSENESS_PIXELS = { tolerance: 0.4, longest: 12 };

const VERTEX_SHADER = `
  attribute float dash;
  uniform vec2 nudge;
  uniform float top;
  uniform float shadePerUnit;
  varying float along;
  varying float light;
  void main() {
    along = dash;
    light = 1.0 - (top - position.z) * shadePerUnit;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0) + vec4(nudge, 0.0, 0.0);
  }`;

const FRAGMENT_SHADER = `
  uniform vec3 cut;
  uniform vec3 rapid;
  uniform float pixelsPerUnit;
  varying float along;
  varying float light;
  void main() {
    bool isRapid = along > -0.5;
    if (isRapid && mod(along * pixelsPerUnit, 11.0) > 6.0) discard;
    gl_FragColor = vec4(isRapid ? rapid : cut * light, 1.0);
  }`;

/** A path as three.js draws it, in no more segments than the zoom can show. */
export class PathLine {
  readonly object: Line<BufferGeometry, ShaderMaterial>;
  readonly isSparse: boolean;
  private readonly kept: Uint32Array;
  private keptCount = 0;
  private thinnedFor = 0;

  constructor(private readonly path: Path) {
    const { positions, drawing, bounds } = path;
    this.isSparse = drawing.dashes.length < SPARSE_VERTICES;
    this.kept = new Uint32Array(drawing.dashes.length);
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('dash', new BufferAttribute(drawing.dashes, 1))
      .setIndex(new BufferAttribute(this.kept, 1));
    const depth = bounds.max.z - bounds.min.z;
    const uniforms = {
      cut: { value: COLOURS.ahead.cut },
      rapid: { value: COLOURS.ahead.rapid },
      nudge: { value: new Vector2() },
      pixelsPerUnit: { value: 1 },
      top: { value: bounds.max.z },
      shadePerUnit: { value: this.isSparse || !(depth > 0) ? 0 : DEEPEST_SHADE / depth },
    };
    this.object = new Line(
      geometry,
      new ShaderMaterial({ uniforms, vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER }),
    );
    this.object.frustumCulled = false;
  }

  /** It is thinned anew only when the zoom passes a power of two. */
  setZoom(pixelsPerUnit: number): void {
    this.object.material.uniforms.pixelsPerUnit.value = pixelsPerUnit;
    const level = this.isSparse ? Infinity : 2 ** Math.ceil(Math.log2(pixelsPerUnit));
    if (level === this.thinnedFor) return;
    this.thinnedFor = level;
    const coarseness = { tolerance: COARSENESS_PIXELS.tolerance / level, longest: COARSENESS_PIXELS.longest / level };
    this.keptCount = thin(this.path.positions, this.path.drawing.dashes, coarseness, this.kept);
    const { index } = this.object.geometry;
    if (index) index.needsUpdate = true;
  }

  /** How many segments lead up to a vertex of the path. */
  segmentsTo(vertex: number): number {
    return placeAmong(this.kept, this.keptCount, vertex);
  }

  /** Chooses what the next render draws. The nudge is in clip space. */
  select(layer: Layer, first: number, segments: number, nudge: Vector2): void {
    const { uniforms } = this.object.material;
    uniforms.cut.value = COLOURS[layer].cut;
    uniforms.rapid.value = COLOURS[layer].rapid;
    uniforms.nudge.value = nudge;
    this.object.geometry.setDrawRange(first, segments + 1);
  }

  dispose(): void {
    this.object.geometry.dispose();
    this.object.material.dispose();
  }
}
