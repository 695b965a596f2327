import { Refusal } from '../diagnostic.js';
import { partsOf } from '../geometry/shape.js';
import type { DxfLimits } from '../options.js';
import { type Block, type Drawing, keyOf } from '../read/drawing.js';
import type { Entity, Insert } from '../read/entity.js';
import { formatCount, listed, quoted } from '../text.js';
import { hidesBlocks, type Layers } from './layers.js';

interface Size {
  entities: number;
  segments: number;
  nesting: number;
}

const EXCESS: Readonly<Record<keyof Size, string>> = {
  entities: 'entities, with its blocks and arrays expanded',
  segments: 'lines and arcs',
  nesting: 'levels of blocks within blocks',
};

export function pastLimit(limit: keyof Size, limits: Required<DxfLimits>, line: number): Refusal {
  const coarser = limit === 'segments' ? ', use a coarser tolerance' : '';
  return new Refusal({
    code: 'dxf-too-large',
    line,
    message: `Here the drawing passes the limit of ${formatCount(limits[limit])} ${EXCESS[limit]}.`,
    remedy: `Export only the parts to be cut${coarser}, or raise the limit.`,
  });
}

/** Refuses a drawing that would expand without end or past a limit. It visits each block once or twice, at most. */
export class SizeCheck {
  /** For inserts on a layer that is left out, and on one that is cut. */
  private readonly known = [new Map<Block, Size>(), new Map<Block, Size>()];
  private readonly trail: Block[] = [];

  constructor(
    private readonly drawing: Drawing,
    private readonly layers: Layers,
    private readonly limits: Required<DxfLimits>,
  ) {}

  run(): void {
    this.sizeOf(this.drawing.modelSpace, undefined);
  }

  private sizeOf(entities: readonly Entity[], insertSelected: boolean | undefined): Size {
    const size: Size = { entities: 0, segments: 0, nesting: 0 };
    for (const { content, layer: name, line, invisible } of entities) {
      const layer = name === '0' && insertSelected !== undefined ? undefined : this.layers.of(name);
      const selected = layer?.selected ?? insertSelected ?? false;
      const block = content.kind === 'insert' ? this.drawing.blocks.get(keyOf(content.block)) : undefined;
      if (content.kind === 'insert' && block && !invisible && !(layer && hidesBlocks(layer))) {
        addCopies(size, this.sizeOfBlock(block, selected, line), content);
      } else {
        size.entities++;
        const isShape = content.kind === 'polyline' || content.kind === 'ellipse' || content.kind === 'spline';
        if (isShape && selected && !invisible) size.segments += partsOf(content);
      }
      for (const limit of ['nesting', 'entities', 'segments'] as const) {
        if (size[limit] > this.limits[limit]) throw pastLimit(limit, this.limits, line);
      }
    }
    return size;
  }

  private sizeOfBlock(block: Block, selected: boolean, line: number): Size {
    const known = this.known[Number(selected)];
    let size = known.get(block);
    if (size) return size;
    if (this.trail.includes(block)) throw containsItself(this.trail.slice(this.trail.indexOf(block)), line);
    if (this.trail.length >= this.limits.nesting) throw pastLimit('nesting', this.limits, line);
    this.trail.push(block);
    size = this.sizeOf(block.entities, selected);
    this.trail.pop();
    known.set(block, size);
    return size;
  }
}

function addCopies(size: Size, block: Size, { rows, columns }: Insert): void {
  // An empty block counts as one, since placing it takes time too.
  size.entities += rows * columns * Math.max(1, block.entities);
  size.segments += rows * columns * block.segments;
  size.nesting = Math.max(size.nesting, block.nesting + 1);
}

function containsItself([first, ...others]: readonly Block[], line: number): Refusal {
  const route = others.length > 0 ? `, by way of ${listed(others.map(({ name }) => quoted(name)))}` : '';
  return new Refusal({
    code: 'dxf-block-cycle',
    line,
    message: `The block ${quoted(first.name)} contains itself${route}.`,
    remedy: 'Remove this insert from the block and export the drawing again.',
  });
}
