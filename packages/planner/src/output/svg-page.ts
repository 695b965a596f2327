import type { Units } from '@burin/interpreter';
import { formatLength, MM_PER_INCH } from '../diagnostics.js';
import { formatNumber } from './gcode-text.js';
import type { Frame, Sketch } from './sketch.js';

/** How one layer of a sketch is drawn. With a label it has a place in the legend. */
export interface Pen {
  readonly layer: string;
  readonly color: string;
  readonly style: 'solid' | 'dashed' | 'dots';
  readonly label?: string;
}

export interface Page {
  readonly title: string;
  readonly caption: string;
  readonly pens: readonly Pen[];
  readonly units: Units;
}

// The layout, in pixels.
const WIDTH = 1000;
const MARGIN = 24;
const HEADING = 64;
const ROW = 20;
const TALLEST_DRAWING = 800;
const LEGEND_COLUMNS = 3;
const LEGEND_ENTRIES = 24;

/** XML parsers refuse very long attributes, so a layer is written as paths of this many strokes. */
const STROKES_PER_PATH = 5000;

const STROKE_STYLES = {
  solid: 'stroke-width="1.2"',
  dashed: 'stroke-width="0.8" stroke-dasharray="4 4"',
  dots: 'stroke-width="5"',
} as const;

/** Lays a sketch out under a heading, above a scale and a legend. */
export function renderSvg(sketch: Sketch, page: Page): string {
  const frame = frameOf(sketch, page.pens);
  const [across, tall] = [frame.right - frame.left, frame.top - frame.bottom];
  const scale = Math.min((WIDTH - 2 * MARGIN) / across, TALLEST_DRAWING / tall);
  const [left, drawing] = [(WIDTH - across * scale) / 2, Math.ceil(tall * scale) + 2 * MARGIN];
  const place = (x: number, y: number): string =>
    `${formatNumber(left + (x - frame.left) * scale, 2)} ${formatNumber(MARGIN + (frame.top - y) * scale, 2)}`;
  const used = page.pens.filter(({ layer }) => sketch.strokesOf(layer).length > 0);
  const drawn = used.filter((pen, index) => used.findIndex(({ layer }) => layer === pen.layer) === index);
  const labelled = page.pens.filter((pen) => pen.label && (pen.style === 'solid' || used.includes(pen)));
  const legend = labelled.slice(0, LEGEND_ENTRIES);
  const footer = HEADING + drawing + ROW;
  const height = footer + ROW * (Math.ceil(legend.length / LEGEND_COLUMNS) + 1);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">`,
    `<title>${asText(page.title, 200)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${MARGIN}" y="30" font-size="18" font-weight="bold">${asText(page.title, 80)}</text>`,
    `<text x="${MARGIN}" y="52" fill="#555">${asText(page.caption, 200)}</text>`,
    `<svg y="${HEADING}" width="${WIDTH}" height="${drawing}" fill="none" stroke-linecap="round" stroke-linejoin="round">`,
    ...drawn.flatMap((pen) => paths(sketch.strokesOf(pen.layer), pen, place)),
    '</svg>',
    scaleBar(scale, page.units, footer),
    ...legend.map((pen, index) => legendEntry(pen, index, footer + ROW)),
    '</svg>\n',
  ].join('\n');
}

/** Rapids are cut off where showing them whole would shrink the cuts to less than half. */
function frameOf(sketch: Sketch, pens: readonly Pen[]): Frame {
  const size = ({ left, right, bottom, top }: Frame): number => Math.max(right - left, top - bottom);
  const all = sketch.frame() ?? { left: 0, right: 0, bottom: 0, top: 0 };
  const cuts = sketch.frame((name) => pens.some(({ layer, style }) => layer === name && style !== 'dashed')) ?? all;
  const frame = size(cuts) > 0 && size(all) > 2 * size(cuts) ? cuts : all;
  const pad = size(frame) > 1e-6 ? size(frame) / 100 : 1;
  return { left: frame.left - pad, right: frame.right + pad, bottom: frame.bottom - pad, top: frame.top + pad };
}

function paths(strokes: readonly number[], pen: Pen, place: (x: number, y: number) => string): string[] {
  const elements: string[] = [];
  for (let first = 0; first < strokes.length; first += 4 * STROKES_PER_PATH) {
    let [data, last] = ['', ''];
    for (let at = first; at < Math.min(strokes.length, first + 4 * STROKES_PER_PATH); at += 4) {
      const [start, end] = [place(strokes[at], strokes[at + 1]), place(strokes[at + 2], strokes[at + 3])];
      data += start === last ? `L${end}` : `M${start}L${end}`;
      last = end;
    }
    elements.push(`<path stroke="${pen.color}" ${STROKE_STYLES[pen.style]} d="${data}"/>`);
  }
  return elements;
}

/** A bar of a round length, at most a fifth of the page. */
function scaleBar(scale: number, units: Units, y: number): string {
  const unit = units === 'in' ? MM_PER_INCH : 1;
  const most = WIDTH / 5 / scale / unit;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((factor) => factor * power <= most) ?? 1) * unit;
  const pixels = Number((length * scale).toFixed(2));
  const bar = `<path fill="none" stroke="#000" d="M${MARGIN} ${y - 9}v5h${pixels}v-5"/>`;
  return `${bar}<text x="${Math.round(MARGIN + pixels + 8)}" y="${y}">${formatLength(length, units)}</text>`;
}

function legendEntry({ color, style, label = '' }: Pen, index: number, top: number): string {
  const x = MARGIN + (index % LEGEND_COLUMNS) * Math.floor((WIDTH - 2 * MARGIN) / LEGEND_COLUMNS);
  const y = top + Math.floor(index / LEGEND_COLUMNS) * ROW;
  const dashes = style === 'dashed' ? ' stroke-dasharray="4 4"' : '';
  const sample = `<path stroke="${color}" stroke-width="2"${dashes} d="M${x} ${y - 4}h20"/>`;
  return `${sample}<text x="${x + 28}" y="${y}">${asText(label, 38)}</text>`;
}

/** Shortens text, and escapes or blanks whatever XML would read as markup or refuse. */
function asText(text: string, longest: number): string {
  const characters = [...text.slice(0, 2 * longest + 2)];
  const short = characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : text;
  return short.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
