import type { Point, Units } from '@burin/interpreter';
import { formatLength } from '../diagnostics.js';
import { Box, moveLength, polylineOf } from '../geometry.js';
import { isMove, type Stage, type ToolpathItem, type ToolpathMove } from '../toolpath.js';
import { Sketch } from './sketch.js';
import { type Pen, renderSvg } from './svg-page.js';

/** From where a plot looks: `top` shows X and Y, `front` X and Z, `side` Y and Z, and `lathe` Z and X. */
export type PlotView = 'top' | 'front' | 'side' | 'lathe' | 'isometric';

/** What an `SvgPlot` shows. */
export interface PlotOptions {
  /** By default `top`; or `front` or `side`, where all the cuts lie in such a plane. */
  readonly view?: PlotView | undefined;
  /** The heading, such as the program's name. */
  readonly title?: string | undefined;
}

interface Projection {
  readonly right: (point: Point) => number;
  readonly up: (point: Point) => number;
  readonly caption: string;
}

interface View extends Projection {
  readonly sketch: Sketch;
}

const PROJECTIONS: Readonly<Record<PlotView, Projection>> = {
  top: { right: ({ x }) => x, up: ({ y }) => y, caption: 'X right, Y up' },
  front: { right: ({ x }) => x, up: ({ z }) => z, caption: 'X right, Z up' },
  side: { right: ({ y }) => y, up: ({ z }) => z, caption: 'Y right, Z up' },
  lathe: { right: ({ z }) => z, up: ({ x }) => x, caption: 'Z right, X up' },
  isometric: {
    right: ({ x, y }) => (x + y) / Math.sqrt(2),
    up: ({ x, y, z }) => (y - x + 2 * z) / Math.sqrt(6),
    caption: 'Isometric',
  },
};

/** Told apart also by people with a colour vision deficiency. Further tools take them again in turn. */
const TOOL_COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#5d3a9b', '#000000'];
const RAPIDS: Pen = { layer: 'rapid', color: '#9aa0a6', style: 'dashed', label: 'Rapids' };

/** An arc is drawn as chords that leave it by no more than its length over this. */
const ARC_FINENESS = 8000;

/** Draws a toolpath: cuts in a colour for each tool, plunges as dots, rapids dashed. Its memory and size are bounded. */
export class SvgPlot implements Stage<ToolpathItem> {
  /** The views that may yet turn out to be the one to show. */
  private views: readonly View[];
  private readonly cuts = new Box();
  private readonly descriptions = new Map<number, string>();
  private readonly pens = new Map<number, { readonly cut: Pen; readonly plunge: Pen }>();
  private tool = 0;
  private units: Units = 'mm';

  constructor(private readonly options: PlotOptions = {}) {
    const names = options.view ? [options.view] : (['top', 'front', 'side'] as const);
    this.views = names.map((name) => ({ ...PROJECTIONS[name], sketch: new Sketch() }));
  }

  /** Takes the next item of the toolpath. */
  push(item: ToolpathItem): void {
    if (isMove(item)) this.addMove(item);
    else if (item.kind === 'tool-change') this.descriptions.set(item.tool, item.description);
    else if (item.kind === 'state') {
      this.tool = item.work.tool;
      if (this.pens.size === 0) this.units = item.modes.units;
    }
  }

  end(): void {}

  /** The picture of all that has been pushed, as a whole SVG document. */
  toSvg(): string {
    const pens = [RAPIDS, ...[...this.pens.values()].flatMap(({ cut, plunge }) => [cut, plunge])];
    const [top, front = top, side = top] = this.views;
    const isUpright = this.spans('z') && this.spans('x') !== this.spans('y');
    const upright = this.spans('x') ? front : side;
    const view = isUpright ? upright : top;
    const caption = `${view.caption}. ${this.sizeOfCuts()}`;
    return renderSvg(view.sketch, { title: this.options.title ?? 'Toolpath', caption, pens, units: this.units });
  }

  private addMove(move: ToolpathMove): void {
    if (move.kind !== 'rapid') {
      this.cuts.add(move.from);
      this.cuts.addMove(move);
      if (this.views.length > 1 && this.spans('x') && this.spans('y')) this.views = this.views.slice(0, 1);
    }
    for (const view of this.views) this.draw(move, view);
  }

  private spans(axis: keyof Point): boolean {
    const bounds = this.cuts.bounds();
    return bounds !== undefined && bounds.max[axis] > bounds.min[axis];
  }

  private draw(move: ToolpathMove, { right, up, sketch }: View): void {
    const { from, to } = move;
    const endOn = move.kind !== 'arc' && right(from) === right(to) && up(from) === up(to);
    if (move.kind === 'rapid' && endOn) return;
    const { layer } = move.kind === 'rapid' ? RAPIDS : this.toolPens()[endOn ? 'plunge' : 'cut'];
    const points = polylineOf(move, Math.max(sketch.resolution / 2, moveLength(move) / ARC_FINENESS, 1e-9));
    for (let at = 1; at < points.length; at++) {
      sketch.add(layer, right(points[at - 1]), up(points[at - 1]), right(points[at]), up(points[at]));
    }
  }

  private toolPens(): { readonly cut: Pen; readonly plunge: Pen } {
    const { tool } = this;
    const known = this.pens.get(tool);
    if (known) return known;
    const index = this.pens.size % TOOL_COLORS.length;
    const color = TOOL_COLORS[index];
    const label = tool > 0 ? `T${tool} ${this.descriptions.get(tool) ?? ''}`.trim() : 'Cuts';
    const pens = {
      cut: { layer: `cut-${index}`, color, style: 'solid', label },
      plunge: { layer: `plunge-${index}`, color, style: 'dots' },
    } as const;
    this.pens.set(tool, pens);
    return pens;
  }

  private sizeOfCuts(): string {
    const bounds = this.cuts.bounds();
    if (!bounds) return 'Nothing is cut.';
    const span = (axis: keyof Point): string => formatLength(bounds.max[axis] - bounds.min[axis], this.units);
    const fourth = this.spans('a') ? ' The fourth axis is not shown.' : '';
    return `The cuts span X ${span('x')}, Y ${span('y')}, Z ${span('z')}.${fourth}`;
  }
}
