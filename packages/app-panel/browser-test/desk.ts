import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { servePage } from '../src/server/start-panel.js';
import { openShop, type Shop } from '../test/shop.js';

let browser: Browser;

beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
  // Without a graphics card, WebGL has to be allowed to run in software.
  browser = await chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] });
});

afterAll(() => browser.close());

/** The page, in the words of someone who sits at it. */
export class Desk {
  constructor(readonly page: Page) {}

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  press(name: string | RegExp) {
    return this.button(name).last().click();
  }

  async choose(menu: string, item: string) {
    await this.press(menu);
    await this.page.getByRole('menu').getByText(item, { exact: true }).click();
  }

  showPanel(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  field(name: string) {
    return this.page.getByLabel(name, { exact: true });
  }

  reads(name: string, text: string) {
    return expect.poll(() => this.field(name).textContent(), { message: name }).toBe(text);
  }

  stateIs(word: string) {
    const words = async () =>
      [await this.field('Machine state').textContent(), ...(await this.page.getByRole('alert').allTextContents())].join(
        ': ',
      );
    // The messages are read along, so that a failure shows why the machine is in another state.
    return expect.poll(words).toMatch(new RegExp(`^${word}`));
  }

  async open(name: string) {
    await this.choose('File', 'Open program…');
    await this.page.getByRole('dialog').getByText(name, { exact: true }).click();
    await this.field('Program listing').waitFor();
  }
}

/** The test fails if the page throws, or asks anything of another server. */
export async function sitDown({ url }: Shop, prepare?: (page: Page) => Promise<unknown>) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 768 }, hasTouch: true });
  const faults: string[] = [];
  page.setDefaultTimeout(40_000);
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('request', (request) => request.url().startsWith(`${url.origin}/`) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });
  await prepare?.(page);
  await page.goto(url.href);
  const desk = new Desk(page);
  await desk.field('Machine state').waitFor();
  return desk;
}

export function openShopWithPage(files?: Record<string, string>) {
  return openShop(files, (options) => servePage(pathToFileURL(`${inject('pageFolder')}/`), options));
}
