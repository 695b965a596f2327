import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Session } from '@burin/controller/node';
import { onTestFinished } from 'vitest';
import { type Panel, type PanelOptions, startPanel } from '../src/index.js';

const AXIS = 'max_feedrate = 6000\nacceleration = 1000';

export const SETUP = `version = 1
units = "mm" # a comment that must survive

[axes.x]
${AXIS}

[axes.y]
${AXIS}

[axes.z]
${AXIS}

[outputs.1]
description = "Spindle"

[m_codes.M3]
outputs = { 1 = "on" }

[m_codes.M5]
outputs = { 1 = "off" }
`;

/** A virtual machine with its panel, in a folder of its own: `jobs/` for programs, and the setup beside that. */
export async function openShop(
  files: Record<string, string> = {},
  start: (options: PanelOptions) => Promise<Panel> = startPanel,
) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'burin-panel-')));
  mkdirSync(join(root, 'jobs'));
  for (const [path, text] of Object.entries({ 'mill.stp': SETUP, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const session = await Session.open({ setup: join(root, 'mill.stp'), connection: { kind: 'virtual', pace: 'real' } });
  const panel = await start({ session, jobsFolder: join(root, 'jobs') });
  onTestFinished(async () => {
    await panel.close();
    await session.close();
    rmSync(root, { recursive: true });
  });
  return { root, session, panel, url: new URL(panel.url) };
}

export type Shop = Awaited<ReturnType<typeof openShop>>;
