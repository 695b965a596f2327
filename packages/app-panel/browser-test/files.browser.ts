import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashPassword } from '@burin/config-files/node';
import { expect, it } from 'vitest';
import { SETUP } from '../test/shop.js';
import { openShopWithPage, sitDown } from './desk.js';

const DISC = '0 SECTION 2 ENTITIES 0 CIRCLE 8 PART 10 20 20 20 40 15 0 ENDSEC 0 EOF '.replaceAll(' ', '\n');

it("asks for the password, shows a setup's error at its field, and saves once it is mended", async () => {
  const security = `[security]\npassword_hash = "${await hashPassword('swarf')}"\n`;
  const shop = await openShopWithPage({ 'mill.stp': `${SETUP}\n${security}` });
  const desk = await sitDown(shop);
  const { page } = desk;
  await desk.choose('Configuration', 'Setup…');
  await desk.press('Motion');
  await desk.field('Motion Path tolerance').fill('-1');
  await desk.press('Homing');
  await desk.press('Save');
  await desk.field('Password').fill('swarf');
  await desk.press('Unlock');
  await page.locator('.field', { hasText: 'Path tolerance' }).getByRole('alert').waitFor();
  await desk.field('Motion Path tolerance').fill('0.125');
  await desk.press('Save');
  await expect
    .poll(() => readFileSync(join(shop.root, 'mill.stp'), 'utf8'))
    .toMatch(/must survive.*path_tolerance = 0\.125/s);
});

it('turns a drawing from this device into an open program', async () => {
  const shop = await openShopWithPage();
  const desk = await sitDown(shop);
  await desk.choose('File', 'Import DXF…');
  await desk.page
    .locator('input[type=file]')
    .setInputFiles({ name: 'disc.dxf', mimeType: 'image/vnd.dxf', buffer: Buffer.from(DISC) });
  await desk.page.getByText('Size: 30').waitFor();
  await desk.field('DXF import Scale').fill('2');
  await desk.page.getByText('Size: 60').waitFor();
  await desk.press('Save and open…');
  await desk.press('Save');
  await expect
    .poll(() => shop.session.status.loaded)
    .toMatchObject({ name: join(shop.root, 'jobs/disc.fgc'), check: 'passed' });
  expect(shop.session.status.loaded?.bounds?.max.x).toBeCloseTo(70);
});

it('draws the moves of an included file, under the line that calls them', async () => {
  const files = { 'jobs/main.nc': '#SHAPES.NC\nM3 S100\nM98 Pside\n', 'jobs/shapes.nc': 'Oside\nG1 X20 F100\nM99\n' };
  const desk = await sitDown(await openShopWithPage(files));
  await desk.open('main.nc');
  await desk.page.getByRole('option', { name: 'M98' }).click();
  await expect.poll(() => desk.page.locator('.marks .picked').first().getAttribute('d')).toMatch(/^M.*L/);
});

it('lists a long program to its last line, with only the rows in view', async () => {
  const moves = Array.from({ length: 700_000 }, (_, index) => `(${index + 1})\n`).join('');
  const desk = await sitDown(await openShopWithPage({ 'jobs/long.nc': moves }));
  await desk.open('long.nc');
  await desk.field('Program listing').press('End');
  await desk.page.getByRole('option', { name: '(700000)', selected: true }).waitFor();
  expect(await desk.page.locator('.listing .line').count()).toBeLessThan(50);
});
