import type { Axis, Point } from '@burin/interpreter';

/** A command was typed wrongly. The message says what was expected. */
export class Mistyped extends Error {}

const AXIS_NAMES: Readonly<Record<string, Axis>> = { x: 'x', y: 'y', z: 'z', a: 'a', w: 'a' };
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Millimetres or degrees in the unit in which an axis is typed. */
export type Scale = (axis: Axis) => number;

/** What follows a command's name, taken word by word. */
export class Words {
  constructor(
    private text: string,
    readonly scale: Scale,
  ) {
    this.text = text.trim();
  }

  get isEmpty(): boolean {
    return this.text === '';
  }

  /** All that is left, without any quotes round it. */
  rest(what: string): string {
    if (this.isEmpty) throw new Mistyped(`The ${what} is missing.`);
    const { text } = this;
    this.text = '';
    return /^(["']).*\1$/.test(text) ? text.slice(1, -1) : text;
  }

  /** Takes the next word only if it is one of these. */
  optional<Choice extends string>(...choices: readonly Choice[]): Choice | undefined {
    const choice = choices.find((candidate) => candidate.toLowerCase() === this.peek().toLowerCase());
    if (choice) this.take();
    return choice;
  }

  choice<Choice extends string>(...choices: readonly Choice[]): Choice {
    return this.optional(...choices) ?? this.expected(choices.join(' or '));
  }

  word(what: string): string {
    return this.isEmpty ? this.expected(what) : this.take();
  }

  number(what: string): number {
    if (/^-?\d+,\d+$/.test(this.peek())) throw new Mistyped(`Write ${this.peek()} with a decimal point.`);
    return NUMBER.test(this.peek()) ? Number(this.take()) : this.expected(what);
  }

  axis(): Axis {
    return AXIS_NAMES[this.optional(...Object.keys(AXIS_NAMES)) ?? this.expected('an axis')];
  }

  /** Such as `x y` or `xy`. Nothing where none is named. */
  axes(): Axis[] | undefined {
    const axes: Axis[] = [];
    while (/^[xyzaw]+$/i.test(this.peek())) {
      axes.push(...[...this.take().toLowerCase()].map((name) => AXIS_NAMES[name]));
    }
    return axes.length > 0 ? [...new Set(axes)] : undefined;
  }

  /** Such as `x10 y -2.5`. */
  position(): Partial<Point> {
    const position: Partial<Record<Axis, number>> = {};
    while (/^[xyzaw]([-+.\d]|$)/i.test(this.peek())) {
      const axis = AXIS_NAMES[this.text[0].toLowerCase()];
      this.text = this.text.slice(1).trimStart();
      if (axis in position) throw new Mistyped('An axis is named twice.');
      position[axis] = this.number('a coordinate') * this.scale(axis);
    }
    return Object.keys(position).length > 0 ? position : this.expected('coordinates such as x10 y5');
  }

  /** No word is passed over in silence. */
  end(): void {
    if (!this.isEmpty) throw new Mistyped(`"${this.text.slice(0, 40)}" is too much.`);
  }

  private peek(): string {
    return this.text.split(/\s/, 1)[0];
  }

  private take(): string {
    const word = this.peek();
    this.text = this.text.slice(word.length).trimStart();
    return word;
  }

  private expected(what: string): never {
    throw new Mistyped(this.isEmpty ? `Expected ${what}.` : `Expected ${what}, not "${this.peek().slice(0, 40)}".`);
  }
}
