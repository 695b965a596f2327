import { distance, FARTHEST, RESOLUTION } from '../geometry/point.js';
import { halves, isCircle, type Segment } from '../geometry/segment.js';
import type { Point } from '../options.js';
import { printable } from '../text.js';
import { MILLIMETRES, type ProgramUnits } from '../units.js';

/** Ends closer than this, in millimetres, could swap places when rounded, and turn an arc into its opposite. */
const NEARLY_CLOSED = 10 * RESOLUTION;

/** Spells moves that are given in millimetres. Each line has its G word and both X and Y, so it can be read alone. */
export class Writer {
  private readonly lines: string[] = [];
  private readonly stepsPerUnit: number;
  /** Where the program's numbers put the tool, in its own unit. */
  private position: Point = { x: 0, y: 0 };
  private feedrate: number | undefined;

  constructor(private readonly units: ProgramUnits) {
    this.stepsPerUnit = units === 'mm' ? 1e4 : 1e6;
  }

  text(): string {
    return `${this.lines.join('\n')}\n`;
  }

  write(line: string): void {
    this.lines.push(line);
  }

  /** Nothing in the text can end the comment or the line. */
  comment(prefix: string, name = ''): void {
    const safe = printable(name).replaceAll('(', '[').replaceAll(')', ']').replace(/[;%]/g, '_');
    this.write(`(${prefix}${safe})`);
  }

  modes(): void {
    this.write(`${this.units === 'mm' ? 'G21' : 'G20'} G17 G40 G90 G94`);
  }

  /** The user's own lines. They may change a mode or the feedrate, so those are stated again. */
  extra(gcode: string | undefined): void {
    const text = gcode?.trim();
    if (!text) return;
    this.write(text.replace(/\r\n?/g, '\n'));
    if (/G\s*0*(18|19|20|21|91|93|95)(?![\d.])/i.test(text)) this.modes();
    this.feedrate = undefined;
  }

  rapid(to: Point): void {
    this.write(`G00 ${this.moveTo(to)}`);
  }

  lift(z: number): void {
    this.write(`G00 Z${this.round(z)}`);
  }

  plunge(z: number, feedrate: number): void {
    this.write(`G01 Z${this.round(z)}${this.feed(feedrate)}`);
  }

  line(to: Point, feedrate: number): void {
    if (this.round(to.x) === this.position.x && this.round(to.y) === this.position.y) return;
    this.write(`G01 ${this.moveTo(to)}${this.feed(feedrate)}`);
  }

  follow(segment: Segment, feedrate: number): void {
    const { from, to, sweep, center } = segment;
    const radius = center ? distance(center, from) : 0;
    const sagitta = 2 * radius * Math.sin(sweep / 4) ** 2;
    const ambiguous = !isCircle(segment) && distance(from, to) < NEARLY_CLOSED;
    if (!center || sagitta < RESOLUTION || (ambiguous && radius < NEARLY_CLOSED)) {
      this.line(to, feedrate);
    } else if (ambiguous || Math.max(Math.abs(center.x), Math.abs(center.y), radius) > FARTHEST) {
      for (const half of halves(segment)) this.follow(half, feedrate);
    } else {
      const i = this.round(center.x - this.position.x * MILLIMETRES[this.units]);
      const j = this.round(center.y - this.position.y * MILLIMETRES[this.units]);
      this.write(`${sweep < 0 ? 'G02' : 'G03'} ${this.moveTo(to)} I${i} J${j}${this.feed(feedrate)}`);
    }
  }

  private moveTo({ x, y }: Point): string {
    this.position = { x: this.round(x), y: this.round(y) };
    return `X${this.position.x} Y${this.position.y}`;
  }

  private feed(feedrate: number): string {
    if (feedrate === this.feedrate) return '';
    this.feedrate = feedrate;
    return ` F${this.round(feedrate)}`;
  }

  /** The result prints without an exponent, which JavaScript uses only below a millionth. */
  private round(millimetres: number): number {
    return Math.round((millimetres / MILLIMETRES[this.units]) * this.stepsPerUnit) / this.stepsPerUnit;
  }
}
