import { hashPassword } from '@burin/config-files/node';
import { describe, expect, it } from 'vitest';
import { openShop, SETUP } from './shop.js';
import { Visitor } from './visitor.js';

const hash = await hashPassword('swarf');
const RENAME = { kind: 'edit-document', document: 'setup', edits: [{ path: ['machine', 'name'], value: 'Big mill' }] };

async function openProtected(...features: string[]) {
  const security = `[security]\npassword_hash = "${hash}"\nprotect = ${JSON.stringify(features)}\n`;
  const shop = await openShop({ 'mill.stp': `${SETUP}\n${security}`, 'open.stp': SETUP });
  return { shop, visitor: await Visitor.enter(shop) };
}

describe('the password', () => {
  it.each([
    ['mdi', { kind: 'mdi', line: 'G0 X1' }],
    ['jump', { kind: 'jump', line: 1 }],
    ['override', { kind: 'override', percent: 200 }],
    ['zero', { kind: 'zero', system: 'program' }],
    ['outputs', { kind: 'output', line: 1, on: true }],
    ['setup', { kind: 'copy-to-fixture-offset', name: 'G55' }],
    ['tooling', { kind: 'copy-to-tool-offset', tool: 1, system: 'program', axes: ['z'] }],
    ['tooling', { kind: 'copy-to-tool-offset', tool: 1, system: 'relative', axes: ['z'] }],
  ])('guards %s in the server', async (feature, command) => {
    const { visitor } = await openProtected(feature);
    expect(await visitor.command(command)).toBe('locked');
    expect(await visitor.ask({ kind: 'unlock', password: 'swarf' })).toBe('ok');
    expect(await visitor.command(command)).not.toBe('locked');
  });

  it('guards the editor and the forms, until it is given and after Lock', async () => {
    const { visitor } = await openProtected('editor', 'setup');
    const attempts = async () => [await visitor.put('/draft', { path: 'a.nc' }, 'G0 X1'), await visitor.ask(RENAME)];
    expect(await visitor.put('/file', { path: 'a.nc' }, 'G0 X1')).toBe('locked');
    expect(await attempts()).toEqual(['locked', 'locked']);
    await visitor.ask({ kind: 'unlock', password: 'swarf' });
    expect(await attempts()).toEqual(['ok', 'ok']);
    await visitor.ask({ kind: 'lock' });
    expect(await attempts()).toEqual(['locked', 'locked']);
  });

  it('never stands in the way of stopping or switching off', async () => {
    const { visitor } = await openProtected('setup', 'mdi', 'outputs', 'override');
    for (const command of [{ kind: 'output', line: 1, on: false }, { kind: 'hold' }, { kind: 'stop' }]) {
      expect(await visitor.command(command)).toBe('ok');
    }
  });

  it('unlocks only the page that gave it', async () => {
    const { shop, visitor } = await openProtected('setup');
    await visitor.ask({ kind: 'unlock', password: 'swarf' });
    const other = await Visitor.enter(shop);
    await other.ask({ kind: 'take-control' });
    expect(await other.ask(RENAME)).toBe('locked');
  });

  it('cannot be got round, even where the setup is not protected', async () => {
    const { visitor } = await openProtected('mdi');
    const requests = [
      { kind: 'set-password', password: '' },
      { kind: 'edit-document', document: 'setup', edits: [{ path: ['security', 'protect'], value: [] }] },
      { kind: 'edit-document', document: 'setup', edits: [{ path: ['security'] }] },
      { kind: 'new-document', document: 'setup', preset: 'mill' },
      { kind: 'open-document', document: 'setup', path: 'open.stp' },
    ];
    for (const request of requests) expect(await visitor.ask(request), JSON.stringify(request)).toBe('locked');
  });

  it('makes a guesser wait', async () => {
    const { visitor } = await openProtected('setup');
    const answers = await Promise.all(
      ['a', 'b', 'c', 'd', 'e', 'f'].map((password) => visitor.ask({ kind: 'unlock', password })),
    );
    expect(answers.slice(0, 3)).toEqual(Array(3).fill('wrong-password'));
    expect(answers).toContain('too-many-attempts');
    expect(await visitor.ask(RENAME)).toBe('locked');
  });

  it('is stored as a salted hash, which no browser is sent', async () => {
    const shop = await openShop();
    const visitor = await Visitor.enter(shop);
    expect(await visitor.ask({ kind: 'set-password', password: 'swarf' })).toBe('ok');
    const stored = shop.session.files.setup.security.password_hash ?? '';
    expect(stored).toMatch(/^scrypt:/);
    expect(stored).not.toBe(hash);
    expect(shop.session.document('setup').text).not.toContain('swarf');
    expect(visitor.heard).not.toContain(stored.slice(-20));
  });
});
