import { toSource } from '@burin/gcode-parser';
import { expect } from 'vitest';
import { interpret, ZERO } from '../src/index.js';

export const at = (axes) => ({ ...ZERO, ...axes });
export const tool = (diameter, offset = {}, description = '') => ({ description, diameter, offset: at(offset) });
export const fixture = (offset, description = '') => ({ description, offset: at(offset) });
export const lathe = { type: 'lathe', axes: ['x', 'z'], interpolatedAxes: ['z'] };

/** Lines are parted by ` | `, to keep a program on one line of a test. */
export const program = (text) => text.replaceAll(' | ', '\n');

/** The commands of a program that must have no error. */
export function commands(text, machine = {}, options = {}) {
  const { commands, diagnostics } = interpret(program(text), { machine, ...options });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return commands;
}

export const only = (kind, ...run) => commands(...run).filter((command) => command.kind === kind);
export const kinds = (...run) => commands(...run).flatMap(({ kind }) => (kind === 'state' ? [] : kind));
export const messages = (...run) => only('pause', ...run).map(({ message }) => message);

/** The non-zero axes of a point, as in `X1 Z-2`. */
export function spelt(point) {
  const axes = Object.entries(point).map(([axis, value]) => [axis.toUpperCase(), Number(value.toFixed(6))]);
  return axes.flatMap(([axis, value]) => (value === 0 ? [] : axis + value)).join(' ') || 'zero';
}

/** Where each move that goes somewhere ends. */
export const path = (...run) =>
  commands(...run).flatMap(({ from, to }) => (to && spelt(from) !== spelt(to) ? spelt(to) : []));
export const end = (...run) => path(...run).at(-1) ?? 'zero';

export const diagnostics = (text, machine = {}, options = {}) =>
  interpret(program(text), { machine, ...options }).diagnostics;

const listed = (wanted, run) =>
  diagnostics(...run).flatMap(({ severity, code, line }) => (severity === wanted ? `${line} ${code}` : []));

/** Each as its line and code. */
export const errors = (...run) => listed('error', run);
export const warnings = (...run) => listed('warning', run).filter((warning) => !warning.endsWith('no-unit-word'));

/** Includes from files in memory, by path. `asked` gathers every path that the interpreter names. */
export function filesIn(files, folders = [], asked = []) {
  return {
    folders,
    list(folder) {
      asked.push(folder);
      const prefix = folder === '.' ? '' : `${folder}/`;
      return Object.keys(files).flatMap((name) =>
        name.startsWith(prefix) ? name.slice(prefix.length).split('/')[0] : [],
      );
    },
    open(name) {
      asked.push(name);
      return name in files ? toSource(program(files[name]), name) : undefined;
    },
  };
}
