import { Refusal } from '../diagnostic.js';
import type { Path } from '../geometry/path.js';
import { project } from '../geometry/project.js';
import type { Shape } from '../geometry/shape.js';
import { compose, scaling, type Transform, translation } from '../geometry/transform.js';
import { type Drawing, keyOf } from '../read/drawing.js';
import type { Entity, Insert } from '../read/entity.js';
import type { Settings } from '../settings.js';
import { hidesBlocks, type Layers, type LayerTally } from './layers.js';
import { pastLimit, SizeCheck } from './size.js';
import type { Skips } from './skips.js';

/** One entity, placed and seen from above, in millimetres. */
export interface Piece {
  readonly path: Path;
  readonly type: string;
  readonly layer: string;
  readonly line: number;
  readonly tilted: boolean;
}

/** Walks model space and its blocks, and gathers what is to be cut. */
export class Expansion {
  private readonly pieces: Piece[] = [];
  private segments = 0;

  constructor(
    private readonly drawing: Drawing,
    private readonly layers: Layers,
    private readonly skips: Skips,
    private readonly settings: Settings,
  ) {}

  run(map: Transform): Piece[] {
    new SizeCheck(this.drawing, this.layers, this.settings.limits).run();
    for (const entity of this.drawing.paperSpace) this.skips.add(entity, 'paper-space');
    for (const entity of this.drawing.modelSpace) this.visit(entity, map, undefined);
    return this.pieces;
  }

  private visit(entity: Entity, map: Transform, insertLayer: LayerTally | undefined): void {
    const { content } = entity;
    const layer = this.layers.of(entity.layer, insertLayer);
    if (entity.invisible) {
      this.skips.add(entity, 'invisible');
    } else if (content.kind === 'other') {
      this.skips.add(entity, 'not-a-curve');
    } else if (content.kind === 'insert') {
      this.visitInsert(entity, content, map, layer);
    } else {
      layer.curves++;
      if (!layer.selected) this.skips.add(entity, 'layer');
      else if (content.kind === 'broken') throw content.refusal;
      else this.visitShape(entity, content, map, layer);
    }
  }

  private visitInsert(entity: Entity, insert: Insert, map: Transform, layer: LayerTally): void {
    const block = this.drawing.blocks.get(keyOf(insert.block));
    if (hidesBlocks(layer)) {
      this.skips.add(entity, 'layer');
    } else if (!block || (block.external && block.entities.length === 0)) {
      this.skips.add(entity, layer.selected ? 'missing-block' : 'layer');
    } else {
      const placement = compose(map, insert.placement);
      const scale = scaling(insert.scale, block.base);
      for (let row = 0; row < insert.rows; row++) {
        for (let column = 0; column < insert.columns; column++) {
          const cell = translation({ x: column * insert.columnSpacing, y: row * insert.rowSpacing, z: 0 });
          const inner = compose(compose(placement, cell), scale);
          for (const member of block.entities) this.visit(member, inner, layer);
        }
      }
    }
  }

  private visitShape(entity: Entity, shape: Shape, map: Transform, layer: LayerTally): void {
    const { type, line } = entity;
    const { tolerance, limits } = this.settings;
    const projection = project(shape, map, { tolerance, room: limits.segments - this.segments });
    if (!projection) {
      throw new Refusal({
        code: 'dxf-out-of-range',
        line,
        message: `This ${type} is too large, or too far from program zero, to compute with.`,
        remedy: 'Delete it if it is a stray, or check the units, the scale and program zero.',
      });
    }
    const { path, tilted, made } = projection;
    this.segments += made;
    if (this.segments > limits.segments) throw pastLimit('segments', limits, line);
    if (path.length === 0) this.skips.add(entity, 'no-length');
    else this.pieces.push({ path, type, layer: layer.name, line, tilted });
  }
}
