import type { Diagnostic } from '@burin/gcode-parser';
import type { Origin, Units } from '@burin/interpreter';
import { errorAt, type Finding, formatLength, warningAt } from '../diagnostics.js';

const SMALLER_TOOL = 'Use a smaller tool, or check that G41 or G42 puts the tool on the side that you mean.';

/** Words the faults of one contour, each once for a line, however many passes run over that line. */
export class Findings {
  private readonly said = new Set<string>();

  constructor(
    private readonly tool: { readonly radius: number; readonly units: Units; readonly leaveMaterial: boolean },
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  arcTooSmall(origin: Origin, radius: number, isLead: boolean): void {
    const { units } = this.tool;
    const sizes = `${formatLength(radius, units)}, less than the tool's ${formatLength(this.tool.radius, units)}`;
    const finding = { code: 'arc-smaller-than-tool', message: `This inside arc has a radius of ${sizes}.` };
    if (isLead) this.add(errorAt(origin, { ...finding, remedy: 'Approach on a larger arc, or on a straight line.' }));
    else this.uncut(origin, finding);
  }

  slot(from: Origin, to: Origin): void {
    const message = `${this.name()} cannot get into the slot or through the neck between here and ${lineOf(to, from)}.`;
    this.uncut(from, { code: 'slot-narrower-than-tool', message });
  }

  noRoom(origin: Origin): void {
    const message = `${this.name()} fits nowhere along the contour that starts here.`;
    this.add(errorAt(origin, { code: 'contour-smaller-than-tool', message, remedy: SMALLER_TOOL }));
  }

  gouge(origin: Origin, wall: Origin): void {
    const message = `${this.name()} cannot follow this move without cutting into the wall of ${lineOf(wall, origin)}.`;
    const remedy = `Lead in and out away from corners and other walls. ${SMALLER_TOOL}`;
    this.add(errorAt(origin, { code: 'compensation-gouge', message, remedy }));
  }

  approachCutsWall(origin: Origin, wall: Origin): void {
    const message = `On this approach the tool passes nearer than its radius to the wall of ${lineOf(wall, origin)}.`;
    const remedy = 'Approach above the work and then plunge, or start farther out on the side of the tool.';
    this.add(warningAt(origin, { code: 'approach-cuts-wall', message, remedy }));
  }

  private uncut(origin: Origin, { code, message }: Finding): void {
    if (!this.tool.leaveMaterial) {
      const remedy = `${SMALLER_TOOL} To cut round it, turn on the setting that leaves material.`;
      this.add(errorAt(origin, { code, message, remedy }));
      return;
    }
    const remedy = 'Clear it with a smaller tool.';
    this.add(warningAt(origin, { code, message: `${message} That material is left.`, remedy }));
  }

  private name(): string {
    return `A tool of diameter ${formatLength(2 * this.tool.radius, this.tool.units)}`;
  }

  private add(diagnostic: Diagnostic): void {
    const key = `${diagnostic.code} ${diagnostic.line} ${diagnostic.file}`;
    if (!this.said.has(key)) this.report(diagnostic);
    this.said.add(key);
  }
}

function lineOf({ file, line }: Origin, from: Origin): string {
  return file === from.file ? `line ${line}` : `line ${line} of ${file}`;
}
