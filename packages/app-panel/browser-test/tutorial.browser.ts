import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { type Desk, openShopWithPage, sitDown } from './desk.js';

const KEY_TAG = `(A key tag)
G21 G90
M03 S8000
G00 X0 Y0 Z2
G01 Z-9 F600
G01 X30 F1500
G03 X30 Y16 I0 J8
G01 X0 F20
G01 Y0 F1500
G00 Z2
M05
M30
`;

/** How many pixels of the XY viewport have the colour of a finished cut. */
function cutPixels({ page }: Desk) {
  return page.locator('[aria-label="XY viewport"] canvas').evaluate((canvas: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    copy?.drawImage(canvas, 0, 0);
    const data = copy?.getImageData(0, 0, canvas.width, canvas.height).data ?? new Uint8ClampedArray();
    return data.filter((red, at) => at % 4 === 0 && red < 100 && data[at + 2] > 240).length;
  });
}

async function makeShallower(desk: Desk) {
  const { page } = desk;
  await desk.press('Edit');
  await page.locator('.cm-line', { hasText: 'Z-9' }).click();
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('G01 Z-0,5 F600');
  await desk.button(/Line 5.*comma/).waitFor();
  await page.keyboard.press('Shift+Home');
  await page.keyboard.type('G01 Z-0.5 F600');
  await page.getByText('No faults found').waitFor();
  await desk.press('Update toolpath');
  await page.getByText('Not saved').waitFor();
  await desk.press('Save as…');
  await desk.field('File name').fill('shallow');
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { level: 1, name: 'shallow.nc' }).waitFor();
  await desk.press('Close the editor');
}

async function jogAndZero(desk: Desk) {
  await desk.showPanel('Jog');
  await desk.press('10');
  await desk.press('Fast');
  await desk.press('X+');
  await desk.reads('Program X', '10.000');
  await desk.stateIs('Idle');
  await desk.page.keyboard.press('PageDown');
  await desk.reads('Program Z', '-10.000');
  await desk.stateIs('Idle');
  await desk.press('Zero all');
  await desk.press('Zero');
  await desk.reads('Program X', '0.000');
  await desk.reads('Relative X', '10.000');
}

async function moveClear(desk: Desk) {
  await desk.showPanel('Point');
  await desk.field('Z').fill('5');
  await desk.press('Move');
  await desk.reads('Program Z', '5.000');
  await desk.stateIs('Idle');
}

it('takes an operator from a file to a finished part: open, edit, jog, zero, run, hold, resume', async () => {
  const shop = await openShopWithPage({ 'jobs/key-tag.nc': KEY_TAG });
  const desk = await sitDown(shop);
  await desk.open('key-tag.nc');

  await makeShallower(desk);
  expect(readFileSync(join(shop.root, 'jobs/shallow.nc'), 'utf8')).toBe(KEY_TAG.replace('Z-9', 'Z-0.5'));
  expect(readFileSync(join(shop.root, 'jobs/key-tag.nc'), 'utf8')).toBe(KEY_TAG);

  await jogAndZero(desk);
  await moveClear(desk);
  expect(await cutPixels(desk)).toBe(0);

  await desk.showPanel('G-code');
  await desk.press('Start');
  await expect
    .poll(() => desk.page.locator('[role=option][aria-current=true]').allTextContents())
    .toEqual(['8G01 X0 F20']);
  await desk.press('Hold');
  await desk.stateIs('Held');
  await desk.reads('Program Y', '16.000');
  await desk.reads('Program Z', '-0.500');
  await expect.poll(() => cutPixels(desk)).toBeGreaterThan(50);

  await desk.field('Feed override').fill('5000');
  await desk.page.keyboard.press('Enter');
  await desk.press('Resume');
  await desk.page.getByText('Program finished').waitFor();
  expect(shop.session.status).toMatchObject({ machine: { x: 10, y: 0, z: -8 }, outputs: [] });
});

it('shows the approach to a picked line before anything moves', async () => {
  const shop = await openShopWithPage({ 'jobs/key-tag.nc': KEY_TAG });
  const desk = await sitDown(shop);
  await desk.open('key-tag.nc');
  for (const key of ['End', 'ArrowUp', 'ArrowUp', 'ArrowUp']) await desk.field('Program listing').press(key);
  await expect.poll(() => desk.page.locator('.marks .picked').first().getAttribute('d')).toMatch(/^M.*L/);
  await desk.press('Jump to line 9');
  await desk.field('Approach').getByRole('listitem').first().waitFor();
  expect(shop.session.status).toMatchObject({ state: 'idle', machine: { x: 0, y: 0, z: 0 }, outputs: [] });
  await desk.press('Run from line 9');
  await desk.page.getByText('Program finished').waitFor();
  await desk.reads('Program Z', '2.000');
});
