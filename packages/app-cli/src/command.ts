import { type Command, InvalidArgumentError } from 'commander';
import type { Io } from './io.js';
import type { Report } from './report.js';

/** The options that every command takes. */
export interface GlobalOptions {
  readonly setup?: string;
  readonly tooling?: string;
  readonly json?: boolean;
}

/** What a command is called with. */
export interface Call<Options = unknown> {
  readonly io: Io;
  /** The exit code is 1 if it holds an error at the end. */
  readonly report: Report;
  readonly operands: readonly string[];
  readonly options: GlobalOptions & Options;
}

/** A command's own module. `run` may give an exit code. */
export interface CommandModule<Options> {
  run(call: Call<Options>): void | number | Promise<void> | Promise<number>;
}

/** Makes an action for commander that loads a command's module only when that command is called. */
export type Lazy = <Options>(load: () => Promise<CommandModule<Options>>) => (this: Command) => Promise<void>;

/** Declares some commands. It runs at every start, so it imports nothing but commander and this module. */
export type CommandGroup = (program: Command, lazy: Lazy) => void;

/** The command was called wrongly: exit code 2. */
export class UsageError extends Error {}

/** Makes the parser of an option whose value is a number. */
export function numberOption(wanted = 'a number', accepts?: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    if (Number.isFinite(value) && (accepts?.(value) ?? true)) return value;
    throw new InvalidArgumentError(
      /^-?\d+,\d+$/.test(text) ? 'Write it with a decimal point.' : `It must be ${wanted}.`,
    );
  };
}
