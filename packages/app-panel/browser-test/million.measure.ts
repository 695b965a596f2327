import { it } from 'vitest';
import { openShopWithPage, sitDown } from './desk.js';

/** A finishing pass over a wavy surface: a thousand rows of a thousand moves. */
function surface() {
  const moves = Array.from({ length: 1_000_000 }, (_, index) => {
    const [row, column] = [Math.floor(index / 1000), index % 1000];
    const [x, y] = [(row % 2 === 0 ? column : 999 - column) / 10, row * 0.08];
    return `X${x.toFixed(3)} Y${y.toFixed(3)} Z${(3 * Math.sin(x / 9) * Math.cos(y / 7) - 4).toFixed(3)}\n`;
  });
  return `G21 G90\nM3 S9000\nG1 F3000\n${moves.join('')}M30\n`;
}

async function medianScrollFrame(listing: HTMLElement) {
  const frames = [];
  for (let count = 0; count < 120; count++) {
    const before = performance.now();
    listing.scrollTop += 5000;
    await new Promise(requestAnimationFrame);
    frames.push(performance.now() - before);
  }
  return frames.sort((a, b) => a - b)[60];
}

it('opens and scrolls a million lines', async () => {
  const desk = await sitDown(await openShopWithPage({ 'jobs/surface.nc': surface() }));
  await desk.choose('File', 'Open program…');
  const file = desk.page.getByText('surface.nc');
  await file.waitFor();
  const start = performance.now();
  const seconds = () => ((performance.now() - start) / 1000).toFixed(1);
  await file.click();
  await desk.field('Program listing').waitFor();
  console.log(`Listed after ${seconds()} s`);
  await desk.field('Drawing').waitFor({ state: 'detached' });
  await desk.page.locator('.start:enabled').waitFor();
  console.log(`Drawn and checked after ${seconds()} s`);
  console.log(
    `A frame of scrolling: ${(await desk.field('Program listing').evaluate(medianScrollFrame)).toFixed(0)} ms`,
  );
});
