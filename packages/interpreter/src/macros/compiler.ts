import type {
  AssignmentStatement,
  Expression,
  FunctionCall,
  Operation,
  Operator,
  UnaryOperation,
  VariableReference,
  Word,
} from '@burin/gcode-parser';
import { fail } from '../fault.js';
import type { Callable } from './functions.js';
import * as real from './real.js';
import { type Reference, resolve } from './references.js';
import {
  asBoolean,
  asNumber,
  asText,
  asType,
  type Compiled,
  type Evaluate,
  textOf,
  typed,
  type Value,
  withinStringLimit,
} from './values.js';
import type { Variables } from './variables.js';

const ARITHMETIC: Partial<Record<Operator, (a: real.Real, b: real.Real) => real.Real>> = {
  '+': real.plus,
  '-': real.minus,
  '*': real.times,
  '/': real.divide,
  MOD: real.modulo,
};

const COMPARISONS: Partial<Record<Operator, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Turns expressions into closures, checking their names and types once. */
export class Compiler {
  constructor(
    private readonly variables: Variables,
    private readonly functions: ReadonlyMap<string, Callable>,
    private readonly scope: string,
  ) {}

  compile(node: Expression): Compiled {
    switch (node.kind) {
      case 'number': {
        const value = real.parseReal(node.text);
        return { type: 'number', run: () => value };
      }
      case 'string':
        return { type: 'string', run: (control) => withinStringLimit(node.value, control) };
      case 'boolean':
        return { type: 'boolean', run: () => node.value };
      case 'variable':
        return this.reference(node).value;
      case 'group':
        return this.compile(node.inner);
      case 'call':
        return this.call(node);
      case 'unary':
        return this.unary(node);
      case 'operation':
        return this.operation(node);
    }
  }

  number(node: Expression): Evaluate<real.Real> {
    return asNumber(this.compile(node), node);
  }

  /** Whether a value is of whole numbers alone: literals without a decimal point, and INTEGER variables. */
  isWhole(node: Word['value']): boolean {
    switch (node.kind) {
      case 'number':
        return !node.text.includes('.');
      case 'variable':
        return this.variables.find(node.name, this.scope)?.type === 'INTEGER';
      case 'group':
        return this.isWhole(node.inner);
      case 'operation':
        return (
          this.isWhole(node.first) &&
          node.rest.every(({ operator, operand }) => operator !== '/' && this.isWhole(operand))
        );
      default:
        return false;
    }
  }

  condition(node: Expression): Evaluate<boolean> {
    return asBoolean(this.compile(node), node);
  }

  assignment({ target: name, value }: AssignmentStatement): Evaluate<void> {
    const { target } = this.reference(name);
    if (!target) {
      const remedy = 'Of the system variables, #CurrTool, #NextTool, #CurrFeedrate and the #Sys ones can be set.';
      fail({ code: 'read-only-variable', message: `#${name.name} cannot be changed.`, remedy, at: name });
    }
    const run = asType(target.type, this.compile(value), value);
    const { store } = target;
    return (control) => store(control, run(control));
  }

  private reference(node: VariableReference): Reference {
    return resolve(node, this.variables.find(node.name, this.scope), node.index && this.number(node.index));
  }

  private unary({ operator, operand }: UnaryOperation): Compiled {
    if (operator === 'NOT') {
      const holds = this.condition(operand);
      return { type: 'boolean', run: (control) => !holds(control) };
    }
    const run = this.number(operand);
    return { type: 'number', run: operator === '+' ? run : (control) => real.negate(run(control)) };
  }

  private call(node: FunctionCall): Compiled {
    const callable = this.functions.get(node.name.toUpperCase());
    if (!callable) {
      const remedy = `The functions are ${[...this.functions.keys()].join(', ')}.`;
      fail({ code: 'unknown-function', message: `There is no function ${node.name}.`, remedy, at: node });
    }
    const { parameters, takesMore, returns, call } = callable;
    const count = node.arguments.length;
    if (takesMore ? count < parameters.length : count !== parameters.length) {
      const message = `${node.name} takes ${parameters.length}${takesMore ? ' or more' : ''}, and is given ${count}.`;
      fail({ code: 'argument-count', message, remedy: 'Part its values with commas, as in MAX[#A, 2].', at: node });
    }
    const values = node.arguments.map((value, at) =>
      asType(parameters[Math.min(at, parameters.length - 1)], this.compile(value), value),
    );
    return typed(returns, (control) =>
      call(
        values.map((run) => run(control)),
        control,
        node,
      ),
    );
  }

  /** The operators of a node share one precedence, so the first tells what kind they all are. */
  private operation(node: Operation): Compiled {
    const { operator } = node.rest[0];
    const operands = [node.first, ...node.rest.map(({ operand }) => operand)];
    if (operator === '&') {
      const parts = operands.map((operand) => asText(this.compile(operand)));
      const run: Evaluate<string> = (control) =>
        parts.reduce((text, part) => withinStringLimit(text + part(control), control), '');
      return { type: 'string', run };
    }
    if (operator === 'AND' || operator === 'OR') {
      const conditions = operands.map((operand) => this.condition(operand));
      const method = operator === 'AND' ? 'every' : 'some';
      return { type: 'boolean', run: (control) => conditions[method]((holds) => holds(control)) };
    }
    return ARITHMETIC[operator] ? this.arithmetic(node) : this.comparison(node);
  }

  private arithmetic({ first, rest }: Operation): Compiled {
    const start = this.number(first);
    const steps = rest.map(({ operator, operand }) => ({
      apply: ARITHMETIC[operator] ?? real.plus,
      operand: this.number(operand),
    }));
    const run: Evaluate<real.Real> = (control) => {
      let value = start(control);
      for (const { apply, operand } of steps) value = apply(value, operand(control));
      return value;
    };
    return { type: 'number', run };
  }

  private comparison(node: Operation): Compiled {
    const first = this.compile(node.first);
    const steps = node.rest.map(({ operator, operand }, at) => {
      const { type, run } = this.compile(operand);
      const left = at === 0 ? first.type : 'boolean';
      if (left !== type && left !== 'string' && type !== 'string') {
        const remedy = 'Write each comparison in full, as in #A > 1 AND #A < 5.';
        fail({
          code: 'type-mismatch',
          message: 'A number cannot be compared with TRUE or FALSE.',
          remedy,
          at: operand,
        });
      }
      return { holds: COMPARISONS[operator] ?? Boolean, run };
    });
    return typed('boolean', (control) => {
      let value: Value = first.run(control);
      for (const { holds, run } of steps) value = holds(order(value, run(control)));
      return value;
    });
  }
}

/** Anything but two numbers is compared as text, in which FALSE comes before TRUE. */
function order(a: Value, b: Value): number {
  if (typeof a === 'object' && typeof b === 'object') return real.compare(a, b);
  const [left, right] = [textOf(a), textOf(b)];
  return left === right ? 0 : left < right ? -1 : 1;
}
