import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { DocumentError, Session } from '../src/node/index.js';

const folder = mkdtempSync(join(tmpdir(), 'burin-session-'));
const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((session) => session.close())));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function open(options = {}) {
  const session = await Session.open({ connection: { kind: 'virtual', pace: 'on-demand' }, ...options });
  opened.push(session);
  return session;
}

const OK = { ok: true };

describe('a session', () => {
  it('runs a fixed copy of the file and of its includes', async () => {
    const session = await open();
    const library = file('library.nc', 'Ofar\nG0 Y3\nM99\n');
    const path = file('fixed.nc', '#library.nc\nG21 G0 X5\nM98 Pfar\n');
    expect([session.load({ path }), await session.checked()]).toEqual([OK, OK]);
    for (const changed of [path, library]) writeFileSync(changed, 'G0 X99\n');
    expect([await session.perform({ kind: 'start' }), await session.wait()]).toEqual([OK, OK]);
    expect(session.status.machine).toMatchObject({ x: 5, y: 3 });
  });

  it('lets time pass only while it waits', async () => {
    const session = await open();
    const { seconds } = session.status;
    session.load({ name: 'slow.nc', text: 'G21 G1 X100 F60\n' });
    await session.perform({ kind: 'start' });
    expect(session.status).toMatchObject({ state: 'running', seconds });
    await session.wait(2.5);
    expect(session.status.seconds).toBeCloseTo(seconds + 2.5, 6);
  });

  it('does not wait for what cannot come', async () => {
    const session = await open({ setup: file('waits.stp', '[inputs.1]\nfunction = "control"\n') });
    expect(await session.perform({ kind: 'mdi', line: 'M101 I1' })).toMatchObject({ code: 'endless-wait' });
    expect([await session.setInput(1, true), await session.wait()]).toEqual([OK, OK]);
  });

  it('answers an alarm only once the outputs are off', async () => {
    const setup = file('alarm.stp', 'inputs.1.function = "control"\nm_codes.M3.outputs.1 = "on"\n');
    const session = await open({ setup });
    session.load({ name: 'late.nc', text: 'M3\nM101 I1 Q0.1\n' });
    await session.perform({ kind: 'start' });
    await session.wait();
    expect(session.status).toMatchObject({ state: 'alarm', outputs: [] });
  });

  it('refuses a load during a run before it reads the file', async () => {
    const session = await open();
    session.execute({ kind: 'mdi', line: 'G1 X100 F60' });
    expect(session.load({ path: join(folder, 'missing.nc') })).toMatchObject({ code: 'busy' });
  });

  it.each(['real', 'fastest'])('runs by itself at the %s pace', async (pace) => {
    const session = await open({ connection: { kind: 'offline', pace } });
    expect(await session.perform({ kind: 'mdi', line: 'G0 X1' })).toEqual(OK);
    expect(session.status.machine.x).toBe(1);
  });

  it('brakes and switches off when it is closed', async () => {
    const session = await open({ setup: file('spindle.stp', '[m_codes.M3]\noutputs = { 1 = "on" }\n') });
    session.execute({ kind: 'mdi', line: 'M3 G1 X100 F600' });
    await session.wait(1);
    expect(session.virtualMachine.outputs).toEqual([1]);
    await session.close();
    expect([session.virtualMachine.outputs, session.status.state]).toEqual([[], 'closed']);
  });

  it('stays usable when a port cannot be opened', async () => {
    const session = await open();
    expect(await session.connect({ kind: 'port', path: join(folder, 'no-port') })).toMatchObject({
      code: 'not-connected',
    });
    expect(await session.perform({ kind: 'jog', axis: 'x', distance: 1 })).toEqual(OK);
  });

  it("keeps a virtual machine's state out of the user file", async () => {
    const userFile = join(folder, 'user.toml');
    const session = await open({ userFile });
    await session.perform({ kind: 'set-coordinates', system: 'program', position: { x: 5 } });
    expect(existsSync(userFile)).toBe(false);
    session.load({ path: file('recent.nc', 'G0 X1\n') });
    await session.close();
    expect(readFileSync(userFile, 'utf8')).toMatch(/recent\.nc/);
    expect(readFileSync(userFile, 'utf8')).not.toMatch(/program_zero/);
  });
});

describe('the files of a session', () => {
  const SETUP = '# My mill\nunits = "mm"\n';

  it('are written only when they are saved, with their comments', async () => {
    const setup = file('mine.stp', SETUP);
    const session = await open({ setup });
    await session.perform({ kind: 'jog', axis: 'x', distance: 12.5 });
    await session.perform({ kind: 'copy-to-fixture-offset', name: 'G55' });
    expect([readFileSync(setup, 'utf8'), session.document('setup').unsaved]).toEqual([SETUP, true]);
    expect(await session.save('setup')).toEqual(OK);
    expect(readFileSync(setup, 'utf8')).toMatch(/^# My mill\n[\s\S]*G55[\s\S]*x = 12\.5/);
    expect(session.document('setup').unsaved).toBe(false);
  });

  it('are left alone when they are read-only', async () => {
    const setup = file('locked.stp', SETUP);
    chmodSync(setup, 0o444);
    const session = await open({ setup });
    await session.edit('setup', [{ path: ['machine', 'name'], value: 'Other' }]);
    expect((await session.save('setup')).error).toMatch(/read-only/);
    expect(readFileSync(setup, 'utf8')).toBe(SETUP);
  });

  it('take no edit that would spoil them', async () => {
    const session = await open();
    const reply = await session.edit('setup', [{ path: ['motion', 'path_tolerance'], value: -1 }]);
    expect(reply.diagnostics).toMatchObject([{ path: ['motion', 'path_tolerance'] }]);
    expect(session.document('setup').unsaved).toBe(false);
    await expect(Session.open({ setup: file('bad.stp', 'unit = "mm"') })).rejects.toThrow(DocumentError);
  });

  it('get a new board for new limits, but not during a run', async () => {
    const session = await open({ setup: file('axis.stp', '[axes.x]\nstep_mode = 8\n') });
    const coarser = [{ path: ['axes', 'x', 'step_mode'], value: 1 }];
    session.load({ name: 'pause.nc', text: 'M0\nG21 G0 X1\n' });
    await session.perform({ kind: 'start' });
    await session.wait();
    expect(await session.edit('setup', coarser)).toMatchObject({ code: 'run-under-way' });
    await session.perform({ kind: 'reset' });
    expect(await session.edit('setup', coarser)).toMatchObject(OK);
    await session.perform({ kind: 'jog', axis: 'x', distance: 1 });
    expect(session.status).toMatchObject({ steps: { x: 40 }, loaded: { name: 'pause.nc' } });
  });
});
