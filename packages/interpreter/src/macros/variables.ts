import type { DeclaredVariable, VariableType } from '@burin/gcode-parser';
import { fail } from '../fault.js';
import type { InterpreterLimits } from '../options.js';
import { asPlainData, round, whole } from './real.js';
import { SYSTEM_VARIABLES } from './system-variables.js';
import type { Value } from './values.js';

const INITIAL: Readonly<Record<VariableType, Value>> = {
  INTEGER: whole(0),
  REAL: whole(0),
  BOOLEAN: false,
  STRING: '',
};
const GENERAL_PURPOSE = /^SYS(INTEGER|REAL|BOOLEAN|STRING)[1-8]$/;

/** A variable as a checkpoint holds it. `values` is empty until one is stored. */
export interface StoredVariable {
  readonly key: string;
  readonly type: VariableType;
  readonly size: number;
  readonly values: readonly Value[];
}

/** A simple variable is an array of one. */
export class Variable {
  private readonly initial: Value;
  private values: readonly Value[] = [];
  /** The same array, while no checkpoint shares it. */
  private own: Value[] | undefined;

  constructor(
    private readonly key: string,
    readonly type: VariableType,
    readonly size: number,
    private readonly onChange: () => void,
  ) {
    this.initial = INITIAL[type];
  }

  get(index: number): Value {
    return this.values.length === 0 ? this.initial : this.values[index];
  }

  set(index: number, value: Value): void {
    if (!this.own) {
      this.own = this.values.length === 0 ? Array<Value>(this.size).fill(this.initial) : [...this.values];
      this.values = this.own;
      this.onChange();
    }
    this.own[index] = this.type === 'INTEGER' && typeof value === 'object' ? round(value, 'down') : value;
  }

  share(): StoredVariable {
    if (this.own) this.values = this.own.map((value) => (typeof value === 'object' ? asPlainData(value) : value));
    this.own = undefined;
    return { key: this.key, type: this.type, size: this.size, values: this.values };
  }

  restore(values: readonly Value[]): void {
    this.values = values;
    this.own = undefined;
  }
}

/**
 * Every variable of a run. Those that an M-code macro declares are kept apart under its `scope`, so that a setup's
 * macro cannot clash with a program that knows nothing of it.
 */
export class Variables {
  private readonly byKey = new Map<string, Variable>();
  /** What the last `restore` held, for variables that are first met after it. */
  private restored = new Map<string, StoredVariable>();
  private snapshot: readonly StoredVariable[] | undefined;
  private elements = 0;

  constructor(private readonly limits: InterpreterLimits) {}

  find(name: string, scope: string): Variable | undefined {
    const key = name.toUpperCase();
    const found = this.byKey.get(scope + key) ?? this.byKey.get(key);
    const type = found ? undefined : (GENERAL_PURPOSE.exec(key)?.[1] as VariableType | undefined);
    return type ? this.add(key, type, 1) : found;
  }

  /** One that passes a limit is declared all the same, so that its uses draw no further errors. */
  declare(declared: DeclaredVariable, type: VariableType, scope: string): void {
    const { name, size = 1 } = declared;
    const key = name.toUpperCase();
    const isSystem = Object.hasOwn(SYSTEM_VARIABLES, key) || GENERAL_PURPOSE.test(key);
    if (isSystem || this.byKey.has(scope + key)) {
      const message = `#${name} is ${isSystem ? 'a system variable' : 'declared twice'}.`;
      fail({ code: 'declared-twice', message, remedy: 'Choose another name. Case does not matter.', at: declared });
    }
    const { arrayLength, arrayElements } = this.limits;
    const fits = size >= 1 && size <= arrayLength;
    const hasRoom = this.elements + size <= arrayElements;
    this.add(scope + key, type, fits && hasRoom ? size : 1);
    if (!fits) {
      const message = `An array has from 1 to ${arrayLength} elements, and #${name} has ${size}.`;
      fail({ code: 'array-size', message, remedy: 'Change its size.', at: declared });
    }
    if (!hasRoom) {
      const message = `The variables have more than ${arrayElements} elements in all.`;
      fail({ code: 'array-size', message, remedy: 'Use fewer or smaller arrays.', at: declared, fatal: true });
    }
    this.elements += size;
  }

  /** It costs nothing while no variable has changed, and an array is copied only when it next does. */
  share(): readonly StoredVariable[] {
    this.snapshot ??= [...this.restored.values(), ...Array.from(this.byKey.values(), (variable) => variable.share())];
    return this.snapshot;
  }

  restore(stored: readonly StoredVariable[]): void {
    this.restored = new Map(stored.map((variable) => [variable.key, variable]));
    for (const [key, variable] of this.byKey) variable.restore(this.takeRestored(key));
    this.snapshot = undefined;
  }

  /** Takes over the variables of an earlier run, declarations and all. A macro declares its own afresh. */
  inherit(stored: readonly StoredVariable[]): void {
    for (const { key, type, size } of stored) if (!key.includes(':')) this.add(key, type, size);
    this.restore(stored);
  }

  private add(key: string, type: VariableType, size: number): Variable {
    const variable = new Variable(key, type, size, this.forgetSnapshot);
    const earlier = this.restored.get(key);
    const values = this.takeRestored(key);
    if (earlier?.type === type && earlier.size === size) variable.restore(values);
    this.byKey.set(key, variable);
    this.forgetSnapshot();
    return variable;
  }

  private readonly forgetSnapshot = (): void => {
    this.snapshot = undefined;
  };

  private takeRestored(key: string): readonly Value[] {
    const values = this.restored.get(key)?.values ?? [];
    this.restored.delete(key);
    return values;
  }
}
