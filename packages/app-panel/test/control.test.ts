import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { openShop, type Shop } from './shop.js';
import { until, Visitor } from './visitor.js';

const LONG_CUT = { 'jobs/long.nc': 'G21 M3 S1000\nG1 X100 F20\nM30\n' };

async function startLongCut({ session }: Shop, visitor: Visitor) {
  expect(await visitor.ask({ kind: 'open-program', path: 'long.nc' })).toBe('ok');
  await session.checked();
  expect(await visitor.command({ kind: 'start' })).toBe('ok');
  await until(() => session.status.machine.x > 0);
}

describe('control', () => {
  it('lies with one browser, while the others only watch', async () => {
    const shop = await openShop(LONG_CUT);
    const [first, second] = [await Visitor.enter(shop), await Visitor.enter(shop)];
    expect([first.topics.access.control, second.topics.access.control]).toEqual(['mine', 'other']);
    expect(await second.command({ kind: 'jog', axis: 'x', distance: 1 })).toBe('not-in-control');
    expect(await second.ask({ kind: 'open-program', path: 'long.nc' })).toBe('not-in-control');
    expect(await second.put('/file', { path: 'new.nc' }, 'G0 X1')).toBe('not-in-control');
    expect(await second.put('/draft', { path: 'new.nc' }, 'G0 X1')).toBe('not-in-control');
    expect([shop.session.status.state, shop.session.status.loaded]).toEqual(['idle', undefined]);
  });

  it('passes to the browser that takes it', async () => {
    const shop = await openShop();
    const [first, second] = [await Visitor.enter(shop), await Visitor.enter(shop)];
    await second.ask({ kind: 'take-control' });
    expect(await first.command({ kind: 'override', percent: 50 })).toBe('not-in-control');
    expect(await second.command({ kind: 'override', percent: 60 })).toBe('ok');
    expect(shop.session.status.overridePercent).toBe(60);
  });

  it('does not fall to a watcher by itself', async () => {
    const shop = await openShop();
    const [first, second] = [await Visitor.enter(shop), await Visitor.enter(shop)];
    await first.leave();
    await until(() => second.topics.access.control === 'free');
    expect(await second.command({ kind: 'override', percent: 50 })).toBe('not-in-control');
  });

  it('is not needed to hold or stop, however late the command', async () => {
    const shop = await openShop(LONG_CUT);
    await startLongCut(shop, await Visitor.enter(shop));
    const watcher = await Visitor.enter(shop);
    expect(await watcher.command({ kind: 'hold' }, 60_000)).toBe('ok');
    await until(() => shop.session.status.state === 'held');
    expect(await watcher.command({ kind: 'start' })).toBe('not-in-control');
    expect(await watcher.command({ kind: 'stop' }, 60_000)).toBe('ok');
    await until(() => shop.session.status.state === 'idle');
    expect(shop.session.status.outputs).toEqual([]);
  });

  it('can be lost in mid-job without disturbing it', async () => {
    const shop = await openShop(LONG_CUT);
    const before = await Visitor.enter(shop);
    await startLongCut(shop, before);
    await before.leave();
    const after = await Visitor.enter(shop);
    const { x } = shop.session.status.machine;
    await until(() => shop.session.status.machine.x > x + 0.05);
    expect(shop.session.status).toMatchObject({ state: 'running', braking: false, outputs: [1] });
    expect(after.topics.preview).toEqual(before.topics.preview);
  });

  it('takes a jog with it when it goes', async () => {
    const shop = await openShop();
    const visitor = await Visitor.enter(shop);
    // With keep-alives from elsewhere, only the panel can end this jog.
    const keepAlive = setInterval(() => shop.session.execute({ kind: 'jog-keep-alive' }), 20);
    expect(await visitor.command({ kind: 'jog-start', axis: 'x', direction: 1, rate: 'slow' })).toBe('ok');
    await until(() => shop.session.status.machine.x > 0);
    visitor.socket.terminate();
    await until(() => shop.session.status.state === 'idle').finally(() => clearInterval(keepAlive));
    expect(shop.session.status.actualFeed).toBe(0);
  });
});

describe('a command', () => {
  it('that was held up on the way is not carried out', async () => {
    const shop = await openShop();
    const visitor = await Visitor.enter(shop);
    expect(await visitor.command({ kind: 'jog', axis: 'x', distance: 1 }, 5000)).toBe('late');
    expect(shop.session.status.state).toBe('idle');
  });

  it('that is unknown or out of bounds is refused', async () => {
    const shop = await openShop();
    const visitor = await Visitor.enter(shop);
    const commands = [
      { kind: 'dance' },
      { kind: 'constructor' },
      { kind: 'override', percent: 10_000 },
      { kind: 'jog', axis: 'q', distance: 1 },
      { kind: 'jog', axis: 'x', distance: 1e300 },
      { kind: 'jog', axis: 'x', distance: '1' },
      { kind: 'output', line: 17, on: true },
    ];
    for (const command of commands) expect(await visitor.command(command), JSON.stringify(command)).toBe('bad-request');
    expect(shop.session.status).toMatchObject({ state: 'idle', overridePercent: 100, outputs: [] });
  });
});

describe('a socket is closed, and the panel serves on, after', () => {
  const envelope = (request: object) => JSON.stringify({ id: 0, seen: 0, request });
  it.each([
    ['text that is not JSON', 'G0 X1', 1008],
    ['an unknown request', envelope({ kind: 'dance' }), 1008],
    ['an unknown field', envelope({ kind: 'lock', also: 1 }), 1008],
    ['a path past its bound', envelope({ kind: 'open-program', path: 'a'.repeat(2000) }), 1008],
    ['a message past its bound', 'x'.repeat(200_000), 1009],
  ])('%s', async (_, message, code) => {
    const shop = await openShop();
    const { socket } = await Visitor.enter(shop);
    socket.send(message);
    expect((await once(socket, 'close'))[0]).toBe(code);
    expect((await Visitor.enter(shop)).topics.access.control).toBe('mine');
  });
});
