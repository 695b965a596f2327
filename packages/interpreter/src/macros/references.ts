import type { VariableReference } from '@burin/gcode-parser';
import { fail } from '../fault.js';
import { type Real, toSettledNumber, toText } from './real.js';
import { SYSTEM_VARIABLES, type SystemVariable } from './system-variables.js';
import { type Compiled, type Evaluate, type Target, typed } from './values.js';
import type { Variable } from './variables.js';

const VALUE_TYPES = { INTEGER: 'number', REAL: 'number', BOOLEAN: 'boolean', STRING: 'string' } as const;

/** A variable as an expression names it. One that cannot be changed has no target. */
export interface Reference {
  readonly value: Compiled;
  readonly target: Target | undefined;
}

export function resolve(node: VariableReference, variable: Variable | undefined, index?: Evaluate<Real>): Reference {
  if (variable) return declared(node, variable, index);
  const key = node.name.toUpperCase();
  if (Object.hasOwn(SYSTEM_VARIABLES, key)) return system(node, SYSTEM_VARIABLES[key], index);
  const isNumbered = /^\d+$/.test(node.name);
  return fail({
    code: 'undeclared-variable',
    message: `#${node.name} is not declared.${isNumbered ? ' Fanuc and LinuxCNC numbered parameters are not built in here.' : ''}`,
    remedy: `Declare it at the top of the program, as in REAL #${node.name}.`,
    at: node,
  });
}

function declared(node: VariableReference, variable: Variable, index: Evaluate<Real> | undefined): Reference {
  const { size } = variable;
  const type = VALUE_TYPES[variable.type];
  if (node.property !== undefined) misuse(node, 'has no properties', `Remove .${node.property}.`);
  if (!index) {
    if (size > 1) misuse(node, 'is an array', `Name an element, as in #${node.name}{1}.`);
    return { value: typed(type, () => variable.get(0)), target: { type, store: (_, value) => variable.set(0, value) } };
  }
  const place = checkedIndex(node, index, { has: (_, at) => at <= size, are: `1 to ${size}` });
  return {
    value: typed(type, (control) => variable.get(place(control) - 1)),
    target: { type, store: (control, value) => variable.set(place(control) - 1, value) },
  };
}

function system(node: VariableReference, variable: SystemVariable, index: Evaluate<Real> | undefined): Reference {
  const { indices, properties } = variable;
  if (indices && !index) misuse(node, 'is an array', `Name an element, as in #${node.name}{1}.X.`);
  if (!indices && index) misuse(node, 'is not an array', 'Remove the index.');
  const name = node.property?.toUpperCase() ?? '';
  if (!Object.hasOwn(properties, name)) {
    const names = Object.keys(properties).join(', ');
    misuse(node, name ? `has no property ${name}` : 'needs a property', names ? `It has ${names}.` : 'Remove it.');
  }
  const { type, read, write } = properties[name];
  const place = indices && index ? checkedIndex(node, index, indices) : (): number => 0;
  return {
    value: typed(type, (control) => read(control, place(control))),
    target: write && { type, store: (control, value) => write(control, toSettledNumber(value as Real)) },
  };
}

function checkedIndex(
  node: VariableReference,
  index: Evaluate<Real>,
  { has, are }: NonNullable<SystemVariable['indices']>,
): Evaluate<number> {
  return (control) => {
    const value = index(control);
    const at = toSettledNumber(value);
    if (Number.isInteger(at) && has(control, at) && at >= 1) return at;
    const message = `#${node.name} has no element ${toText(value)}.`;
    return fail({ code: 'index-out-of-range', message, remedy: `Its elements are ${are}.`, at: node });
  };
}

function misuse(node: VariableReference, fault: string, remedy: string): never {
  return fail({ code: 'bad-variable-use', message: `#${node.name} ${fault}.`, remedy, at: node });
}
