import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'tsup';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { identifyBoard, listPorts, openBoard, serveVirtualBoard } from '../../src/node/index.js';
import { boardContract } from './contract.js';
import { finalSpeed, LIMITS, MACHINE, on, operate, WIRING } from './rig.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'burin-serial-'));
/** Inside the package, so that the built files find its dependencies. */
const built = mkdtempSync(join(here('../../../../node_modules'), '.burin-serial-'));
const worker = join(built, 'point-worker.js');
/** A loaded machine needs a generous lead. */
const wiring = { ...WIRING, leadSeconds: 0.75 };
let links = 0;

beforeAll(async () => {
  const entry = { node: here('../../src/node/index.ts'), 'point-worker': here('../../src/node/point-worker.ts') };
  const format = ['esm', 'cjs'];
  const options = { entry, format, outDir: built, splitting: true, shims: true, skipNodeModulesBundle: true };
  await build({ ...options, config: false, silent: true });
  writeFileSync(join(built, 'package.json'), '{ "type": "module" }');
});

afterAll(() => {
  for (const path of [folder, built]) rmSync(path, { recursive: true });
});

async function serve(machine = {}, link = join(folder, `board-${++links}`)) {
  const served = await serveVirtualBoard({ link, wiring, machine: { ...MACHINE, ...machine } });
  onTestFinished(() => served.close());
  return { ...served, link };
}

async function open(machineOptions = {}, options = {}) {
  const { link, machine, close } = await serve(machineOptions);
  const board = await openBoard({ port: link, wiring, worker, sourceOptions: LIMITS, ...options });
  onTestFinished(() => board.close());
  return { ...operate(board, machine, (seconds) => sleep(seconds * 1000)), link, unplug: close };
}

function node(text, extension = 'mjs') {
  const script = join(built, `host-${++links}.${extension}`);
  writeFileSync(script, text);
  const child = spawn(process.execPath, [script], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

/** Runs a program in a process of its own, where `generator` is on that port. */
function host(link, body, extension = 'mjs') {
  const axes = { x: { ...wiring.axes.x, ...LIMITS.x } };
  const load = extension === 'mjs' ? "await import('./node.js')" : "require('./node.cjs')";
  const opening = `(${load}).openSignalGenerator(${JSON.stringify(link)}, ${JSON.stringify({ ...wiring, axes })})`;
  return node(`${opening}.then(async (generator) => { ${body} });`, extension);
}

describe('a board through serialport on a pseudo-terminal', () => boardContract(open));

describe('a host process', () => {
  it.each(['mjs', 'cjs'])('finds the default worker from a .%s file, and exits cleanly', async (extension) => {
    const { link, machine } = await serve();
    const child = host(link, 'await generator.moveTo({ x: 2 }); await generator.close();', extension);
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(machine.steps.x).toBe(200);
  });

  it('brakes and switches off when its main thread hangs, and loses no step', async () => {
    const pulses = [];
    const { link, machine } = await serve({ onStep: (seconds) => pulses.push({ seconds }) });
    const child = host(
      link,
      `await generator.setOutput(1, true);
      const move = generator.moveTo({ x: 5000 }, { speed: 50 }).catch(() => {});
      while (generator.position.x === 0) await new Promise((resolve) => setTimeout(resolve, 10));
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);
      await move;
      console.log(JSON.stringify(generator.status));
      await generator.close();`,
    );
    const status = JSON.parse(String(await once(child.stdout, 'data')));
    expect(status).toMatchObject({ alarm: { code: 'lease-ended', position: 'exact' }, steps: machine.steps });
    expect(machine.outputs).toEqual([]);
    expect(finalSpeed(pulses)).toBeLessThan(5);
  });

  it('has the port to itself, and when it is killed the board switches off and the port is free', async () => {
    const { link, machine } = await serve();
    const child = host(link, 'await generator.setOutput(1, true); console.log("on");');
    await once(child.stdout, 'data');
    await expect(identifyBoard({ port: link })).rejects.toThrow(/is in use/);
    expect(machine.outputs).toEqual([1]);
    child.kill('SIGKILL');
    await once(child, 'exit');
    await expect.poll(() => machine.outputs, { timeout: 10_000 }).toEqual([]);
    expect(machine.board.shutdownReason).toMatch(/Missed scheduling/);
    expect((await identifyBoard({ port: link })).mcu).toBe('virtual');
  });
});

describe('a port', () => {
  it('is opened again when it comes back', async () => {
    const { board, send, link, unplug } = await open();
    await unplug();
    const patience = { timeout: 20_000 };
    await expect.poll(() => board.poll().alarm?.code, patience).toBe('link-lost');
    const { machine } = await serve({}, link);
    await expect.poll(() => board.poll().alarm?.code, patience).toBe('board-reset');
    send({ kind: 'clear-alarm' }, on(1));
    await expect.poll(() => board.poll().outputs, patience).toEqual([1]);
    expect(machine.outputs).toEqual([1]);
  });

  it('says what its board is, and whether a wiring fits', async () => {
    const { link } = await serve();
    expect(await identifyBoard({ port: link, wiring })).toMatchObject({ mcu: 'virtual', problems: [] });
    const misfit = { ...wiring, preset: 'pico' };
    expect((await identifyBoard({ port: link, wiring: misfit })).problems[0]).toContain('has no pin gpio2');
    await expect(openBoard({ port: link, wiring: misfit, worker, sourceOptions: LIMITS })).rejects.toThrow(
      'no pin gpio2',
    );
  });

  it('is let go when the worker script fails', async () => {
    const { link } = await serve();
    const script = join(folder, 'broken.mjs');
    writeFileSync(script, 'throw new Error("No planner here.");');
    await expect(openBoard({ port: link, wiring, worker: script })).rejects.toThrow('failed: No planner here.');
    expect((await identifyBoard({ port: link })).mcu).toBe('virtual');
  });

  it('that is missing or a plain file gets advice, and is not written to', async () => {
    const file = join(folder, 'part.nc');
    await expect(openBoard({ port: file, wiring })).rejects.toThrow(/There is no port .*plugged in/);
    writeFileSync(file, 'G0 X1\n');
    await expect(openBoard({ port: file, wiring })).rejects.toThrow(/is not a serial port/);
    expect(readFileSync(file, 'utf8')).toBe('G0 X1\n');
  });

  it('without permission gets advice', async () => {
    const port = realpathSync((await serve()).link);
    chmodSync(port, 0);
    // Root may open anything, so the process gives that up once it has loaded what it needs.
    const child = node(`const { identifyBoard, listPorts } = await import('./node.js');
      await listPorts();
      if (process.getuid() === 0) process.setuid(65534);
      await identifyBoard({ port: '${port}' }).catch((error) => console.log(error.message));`);
    expect(String(await once(child.stdout, 'data'))).toMatch(/no permission.*dialout/);
  });

  it('can be listed on any machine', async () => {
    for (const port of await listPorts()) expect(port).toMatchObject({ path: expect.stringMatching(/./) });
  });
});
