import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { SETUP } from '../test/shop.js';
import { openShopWithPage, sitDown } from './desk.js';

async function startLongCut(prepare?: (page: Page) => Promise<unknown>) {
  const shop = await openShopWithPage({ 'jobs/long.nc': 'G21 M3 S1000\nG1 X300 F60\nM30\n' });
  const desk = await sitDown(shop, prepare);
  await desk.open('long.nc');
  await desk.press('Start');
  await desk.stateIs('Running');
  await expect.poll(() => shop.session.status.machine.x).toBeGreaterThan(0);
  return { shop, desk, session: shop.session, page: desk.page };
}

/** Stands between the page and its server, and can lose all that they send each other. */
function cable() {
  const state = { cut: false };
  const lay = (page: Page) =>
    page.routeWebSocket('**/socket', (browserEnd) => {
      const serverEnd = browserEnd.connectToServer();
      browserEnd.onMessage((message) => state.cut || serverEnd.send(message));
      serverEnd.onMessage((message) => state.cut || browserEnd.send(message));
    });
  return { state, lay };
}

describe('during a job', () => {
  it('any key holds, except Shift, Ctrl and the override keys, and a second press does not resume', async () => {
    const { desk, page, session } = await startLongCut();
    for (const key of ['Shift', 'Control', 'Control+ArrowUp']) await page.keyboard.press(key);
    await expect.poll(() => session.status).toMatchObject({ state: 'running', braking: false, overridePercent: 110 });

    for (const key of ['Space', 'Enter', 'q']) {
      if (key === 'q') await desk.field('MDI').focus();
      await page.keyboard.press(key);
      await desk.stateIs('Held');
      await page.keyboard.press(key);
      await desk.press('100%');
      await expect.poll(() => session.status.overridePercent).toBe(100);
      expect([session.status.state, await desk.field('MDI').inputValue()]).toEqual(['held', '']);
      await desk.press('Resume');
      await desk.stateIs('Running');
    }
  });

  it('a reload disturbs nothing, and the page comes back in control', async () => {
    const { desk, page, session } = await startLongCut();
    await page.reload();
    await desk.stateIs('Running');
    await page.locator('[role=option][aria-current=true]', { hasText: 'X300' }).waitFor();
    await desk.press('Faster');
    await expect.poll(() => session.status).toMatchObject({ state: 'running', overridePercent: 110, outputs: [1] });
  });

  it('a second browser only watches, but can stop, even from under a dialog', async () => {
    const { shop, desk, session } = await startLongCut();
    const watcher = await sitDown(shop);
    await watcher.page.getByText('Another browser is in control').waitFor();
    expect(await watcher.button('Faster').isDisabled()).toBe(true);
    await watcher.choose('Configuration', 'Setup…');
    await watcher.press('Stop');
    await desk.stateIs('Idle');
    expect(session.status.outputs).toEqual([]);
  });

  it('readouts look stale while nothing is heard', async () => {
    const { state, lay } = cable();
    const { desk } = await startLongCut(lay);
    const decoration = () => desk.field('Program X').evaluate((output) => getComputedStyle(output).textDecorationLine);
    state.cut = true;
    await desk.stateIs('No signal');
    expect(await decoration()).toBe('line-through');
    state.cut = false;
    await desk.stateIs('Running');
    await expect.poll(decoration).toBe('none');
  });
});

describe('a continuous jog', () => {
  it('ends with the key, the button, the touch, the focus or the connection', async () => {
    const { state, lay } = cable();
    const shop = await openShopWithPage();
    const desk = await sitDown(shop, lay);
    const { page } = desk;
    const keyDown = () => page.keyboard.down('ArrowRight');
    const buttonDown = () =>
      desk
        .button('X+')
        .hover()
        .then(() => page.mouse.down());
    const screen = await page.context().newCDPSession(page);
    const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...touchPoints: { x: number; y: number }[]) =>
      screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    const fingerDown = async () => {
      const { x = 0, y = 0 } = (await desk.button('X+').boundingBox()) ?? {};
      await touch('touchStart', { x: x + 20, y: y + 20 });
    };
    const cases = [
      [keyDown, () => page.keyboard.up('ArrowRight')],
      [keyDown, () => page.evaluate(() => dispatchEvent(new Event('blur')))],
      [buttonDown, () => page.mouse.up()],
      [buttonDown, () => page.mouse.move(700, 300)],
      [fingerDown, () => touch('touchEnd')],
      [fingerDown, () => touch('touchMove', { x: 700, y: 300 })],
      [keyDown, () => Object.assign(state, { cut: true })],
    ];
    await desk.showPanel('Jog');
    for (const [begin, end] of cases) {
      await desk.stateIs('Idle');
      const { x } = shop.session.status.machine;
      await begin();
      await expect.poll(() => shop.session.status.machine.x).toBeGreaterThan(x);
      await end();
      await expect.poll(() => shop.session.status.state).toBe('idle');
      await page.keyboard.up('ArrowRight');
      await page.mouse.up();
    }
  });
});

describe('text from programs and files', () => {
  it('stays text', async () => {
    const markup = '<img src=x class=intruder>';
    const shop = await openShopWithPage({
      'mill.stp': SETUP.replace('"Spindle"', `"${markup}"`),
      [`jobs/${markup}.nc`]: `(${markup})\nM3 S100\nM00 "${markup}"\n`,
    });
    const desk = await sitDown(shop);
    await desk.open(`${markup}.nc`);
    await desk.press('Start');
    await desk.stateIs('Paused');
    for (const place of ['h1', '.listing', '.banner', '.lamps']) {
      await desk.page.locator(place, { hasText: markup }).waitFor();
    }
    expect(await desk.page.locator('.intruder').count()).toBe(0);
  });
});
