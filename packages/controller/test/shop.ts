import { editToml, PRESETS, parseSetup, parseTooling } from '@burin/config-files';
import { toSource } from '@burin/gcode-parser';
import { expect } from 'vitest';
import { Controller, simulate } from '../src/index.js';
import { lagging } from './lagging-board.js';

const TICK = 0.005;
/** Quick rapids keep the simulated time, and so the tests, short. */
const QUICK = Object.fromEntries(
  ['x', 'y', 'z'].flatMap((axis) => [
    [`axes.${axis}.max_feedrate`, 15000],
    [`axes.${axis}.acceleration`, 2500],
    [`axes.${axis}.step_mode`, 4],
  ]),
);
const parsed = {};

function valid({ value, diagnostics }) {
  if (!value) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return value;
}

function edited(text, changes) {
  return editToml(
    text,
    Object.entries(changes).map(([path, value]) => ({ path: path.split('.'), value })),
  );
}

/** The files of a preset, with some keys changed, as in `{ 'axes.x.backlash': 0.1 }`. */
export function filesOf(preset, setup = {}, tooling = {}) {
  const found = PRESETS.find(({ name }) => name === preset);
  const key = JSON.stringify([preset, setup, tooling], (_, value) => value ?? null);
  parsed[key] ??= {
    setup: valid(parseSetup(edited(found.text, setup))),
    tooling: valid(parseTooling(edited(found.tooling, tooling))),
  };
  return parsed[key];
}

/** A controller on a virtual machine, whose time passes only when a test lets it. */
export class Shop {
  edits = [];
  /** Where the table was and which lines were on, at each tick. */
  track = [];
  onTick = () => {};

  /** With `kind: 'port'` the virtual machine stands in for a real one. With a `lag` seed it answers as late. */
  constructor(preset, { setup, tooling, kind = 'virtual', table, lag, ...options } = {}) {
    const files = filesOf(preset, setup, tooling);
    this.simulation = simulate(files, { kind: kind === 'offline' ? kind : 'virtual', machine: table });
    this.table = this.simulation.machine;
    const onEdit = (document, edits) => this.edits.push({ document, edits });
    const board = lag === undefined ? this.simulation.board : lagging(this.simulation, lag);
    this.controller = new Controller({ board, kind, files, onEdit, ...options });
    if (kind === 'port') this.controller.execute({ kind: 'accept-safety-notice' });
  }

  get status() {
    return this.controller.status;
  }

  load(text, more = {}) {
    expect(this.controller.load({ source: toSource(text, 'part.nc'), ...more })).toEqual({ ok: true });
    while (this.controller.update() !== 'waiting');
    return this;
  }

  /** Lets that many seconds pass, or else time until the machine stands. */
  pass(seconds = undefined) {
    const end = this.table.seconds + (seconds ?? 3600);
    return this.until(
      () => this.table.seconds >= end || (seconds === undefined && this.controller.state !== 'running'),
    );
  }

  until(isDone) {
    const deadline = this.table.seconds + 4000;
    for (;;) {
      while (this.controller.update() === 'computing') this.simulation.advance(0);
      if (isDone()) return this;
      if (this.table.seconds > deadline) throw new Error('It never happened.');
      this.simulation.advance(TICK);
      this.track.push({ ...this.table.position, seconds: this.table.seconds, outputs: this.table.outputs });
      this.onTick();
    }
  }

  /** Gives a command that must be taken, and lets no time pass. */
  give(kind, fields = {}) {
    expect(this.controller.execute({ kind, ...fields })).toEqual({ ok: true });
    return this;
  }

  /** Gives a command and waits for its end. It must not fail. */
  do(kind, fields = {}) {
    this.give(kind, fields).pass();
    expect(this.status.failure).toBeUndefined();
    return this;
  }

  /** Gives a command that must be refused, at once or later, and says why it was. */
  refusal(kind, fields = {}) {
    const reply = this.controller.execute({ kind, ...fields });
    const failure = reply.ok ? this.pass().status.failure : reply;
    expect(failure).toBeDefined();
    return failure;
  }

  mdi(line) {
    return this.do('mdi', { line });
  }

  jog(axis, distance) {
    return this.do('jog', { axis, distance, rate: 'fast' });
  }

  /** Puts program zero at a machine position, without going there. */
  zeroAt({ x = 0, y = 0, z = 0 }) {
    const { machine, work, axes } = this.status;
    const reading = { x: machine.x - x, y: machine.y - y, z: machine.z - z };
    const position = Object.fromEntries(
      axes.filter((axis) => axis in reading).map((axis) => [axis, reading[axis] - work.toolOffset[axis]]),
    );
    return this.give('set-coordinates', { system: 'program', position });
  }

  holdWhen(isDue) {
    return this.until(() => isDue(this.status))
      .give('hold')
      .pass();
  }

  /** The ticks from now on. */
  record() {
    this.track = [];
    return this.track;
  }
}

/** Matches a point on the axes that are given. */
export function near(point, digits = 6) {
  return Object.fromEntries(Object.entries(point).map(([axis, value]) => [axis, expect.closeTo(value, digits)]));
}

/** A quick mill, with program zero on a work top at machine 100, 50, -100. */
export function mill(options = {}) {
  return new Shop('mill', { ...options, setup: { ...QUICK, ...options.setup } }).zeroAt({ x: 100, y: 50, z: -100 });
}
