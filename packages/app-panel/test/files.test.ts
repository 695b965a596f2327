import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openShop, SETUP } from './shop.js';
import { until, Visitor } from './visitor.js';

async function openFiles(more = {}) {
  const files = {
    'jobs/a.nc': 'G0 X1\n',
    'jobs/sub/b.nc': 'G0 X2\n',
    'jobs/.hidden.nc': '',
    'private/c.nc': 'G0 X3\n',
  };
  const shop = await openShop({ ...files, 'jobs/copy.stp': SETUP, ...more });
  symlinkSync(join(shop.root, 'private'), join(shop.root, 'jobs/door'));
  symlinkSync(join(shop.root, 'private/c.nc'), join(shop.root, 'jobs/link.nc'));
  const read = (path: string) => readFileSync(join(shop.root, path), 'utf8');
  return { ...shop, read, visitor: await Visitor.enter(shop) };
}

describe('the jobs folder', () => {
  it('lists its programs and folders, and nothing else', async () => {
    const { visitor } = await openFiles();
    const answer = await visitor.answerTo({ kind: 'list', files: 'program', folder: '' });
    expect(answer.ok && answer.listing?.entries.map(({ name }) => name).sort()).toEqual(['a.nc', 'sub']);
  });

  it('gives the loaded program to the browser, as it was when it was loaded', async () => {
    const { visitor } = await openFiles();
    await visitor.ask({ kind: 'open-program', path: 'sub/b.nc' });
    const { id = '', path } = visitor.topics.preview.program ?? {};
    await visitor.put('/file', { path: 'sub/b.nc', overwrite: 'true' }, 'G0 X9\n');
    expect([path, (await visitor.get('/program', { id })).text]).toEqual(['sub/b.nc', 'G0 X2\n']);
    await visitor.ask({ kind: 'open-program', path: 'a.nc' });
    expect((await visitor.get('/program', { id })).status).toBe(404);
  });

  it('cannot be left by a path or a link', async () => {
    const { visitor, root, read, session } = await openFiles();
    const paths = ['../private/c.nc', 'sub/../../private/c.nc', '..\\private\\c.nc', join(root, 'private/c.nc')];
    for (const path of [...paths, 'door/c.nc', 'link.nc', '.hidden.nc', 'a.nc\0']) {
      expect(await visitor.ask({ kind: 'open-program', path }), path).toBe('bad-path');
      expect(await visitor.put('/file', { path, overwrite: 'true' }, 'M3'), path).toBe('bad-path');
      expect((await visitor.get('/drawing', { path })).status, path).toBe(400);
    }
    expect(await visitor.put('/file', { path: 'door/new.nc' }, 'M3')).toBe('bad-path');
    expect(await visitor.put('/draft', { path: 'door/new.nc' }, '#c.nc')).toBe('bad-path');
    for (const folder of ['..', 'door']) {
      expect(await visitor.ask({ kind: 'list', files: 'program', folder })).toBe('bad-path');
    }
    expect([readdirSync(join(root, 'private')), read('private/c.nc')]).toEqual([['c.nc'], 'G0 X3\n']);
    expect(session.status.loaded).toBeUndefined();
  });

  it('takes only programs, and gives out no setup', async () => {
    const { visitor, root } = await openFiles();
    for (const path of ['run.sh', 'package.json', 'new.stp']) {
      expect(await visitor.put('/file', { path }, '')).toBe('file-kind');
    }
    expect(await visitor.ask({ kind: 'open-program', path: 'copy.stp' })).toBe('file-kind');
    expect((await visitor.get('/include', { path: join(root, 'jobs/copy.stp') })).status).toBe(404);
  });

  it('has a file replaced only when that is asked for', async () => {
    const { visitor, read } = await openFiles();
    expect(await visitor.put('/file', { path: 'a.nc' }, 'G0 Y1')).toBe('exists');
    expect(read('jobs/a.nc')).toBe('G0 X1\n');
    expect(await visitor.put('/file', { path: 'a.nc', overwrite: 'true' }, 'G0 Y1 (größer)')).toBe('ok');
    expect(read('jobs/a.nc')).toBe('G0 Y1 (größer)');
  });

  it('spares a file that something else has written since it was opened', async () => {
    const { visitor, read, root } = await openFiles();
    const save = (text: string) => visitor.put('/file', { path: 'a.nc', overwrite: 'if-unchanged' }, text);
    await visitor.ask({ kind: 'open-program', path: 'a.nc' });
    expect([await save('G0 X2'), await save('G0 X3')]).toEqual(['ok', 'ok']);
    writeFileSync(join(root, 'jobs/a.nc'), '(posted anew)');
    expect([await save('G0 X4'), read('jobs/a.nc')]).toEqual(['exists', '(posted anew)']);
  });

  it('refuses too large a file before reading it', async () => {
    const { visitor, root } = await openFiles();
    expect(await visitor.put('/file', { path: 'huge.nc' }, 'G0', { 'content-length': '999000000' })).toBe('too-large');
    expect(existsSync(join(root, 'jobs/huge.nc'))).toBe(false);
  });

  it("is not written by loading the editor's text, whose includes are found", async () => {
    const { visitor, read, session } = await openFiles({ 'jobs/library.nc': 'Oside\nG0 X5\nM99\n' });
    expect(await visitor.put('/draft', { path: 'a.nc' }, '#library.nc\nM98 Pside\n')).toBe('ok');
    await until(() => visitor.topics.preview.program);
    expect(visitor.topics.preview.program).toMatchObject({ path: 'a.nc', draft: true });
    expect([await session.checked(), read('jobs/a.nc')]).toEqual([{ ok: true }, 'G0 X1\n']);
  });
});

describe('includes', () => {
  it("come from the jobs folder and the setup's include folders alone", async () => {
    const setup = `${SETUP}\n[gcode]\ninclude_folders = ["library"]\n`;
    const { visitor, root } = await openFiles({ 'mill.stp': setup, 'library/d.nc': 'Od\nM99\n' });
    const statusOf = async (route: string, path: string) =>
      (await visitor.get(route, { path: join(root, path) })).status;
    for (const path of ['jobs/sub/b.nc', 'library/d.nc']) expect(await statusOf('/include', path), path).toBe(200);
    for (const path of ['private/c.nc', 'jobs/link.nc', 'jobs/.hidden.nc', 'mill.stp']) {
      expect(await statusOf('/include', path), path).toBe(404);
    }
    for (const path of ['', 'private', 'jobs/door']) expect(await statusOf('/include-names', path), path).toBe(404);
  });

  it('cannot be pointed elsewhere by a browser', async () => {
    const { visitor } = await openFiles();
    const edits = [
      { path: ['gcode', 'include_folders'], value: ['private'] },
      { path: ['gcode'], value: { include_folders: ['private'] } },
    ];
    for (const edit of edits) {
      expect(await visitor.ask({ kind: 'edit-document', document: 'setup', edits: [edit] })).toBe('reserved-key');
    }
  });
});

describe('the setup', () => {
  const backlash = (value: unknown) => ({
    kind: 'edit-document',
    document: 'setup',
    edits: [{ path: ['axes', 'x', 'backlash'], value }],
  });

  it('is changed in force first, and saved with its comments', async () => {
    const { visitor, read } = await openFiles();
    expect(await visitor.ask(backlash(0.05))).toBe('ok');
    expect([visitor.topics.files.documents.setup.unsaved, read('mill.stp')]).toEqual([true, SETUP]);
    expect(await visitor.ask({ kind: 'save-document', document: 'setup' })).toBe('ok');
    expect(read('mill.stp')).toMatch(/a comment that must survive.*backlash = 0\.05/s);
  });

  it('names the key of a bad value, and stays as it was', async () => {
    const { visitor, session } = await openFiles();
    const answer = await visitor.answerTo(backlash('0,05'));
    expect(answer).toMatchObject({ ok: false, diagnostics: [{ path: ['axes', 'x', 'backlash'] }] });
    expect(session.document('setup').text).toBe(SETUP);
  });

  it('keeps its default axes when one of them is edited', async () => {
    const { visitor, session } = await openFiles({ 'mill.stp': 'version = 1\n' });
    const before = session.files.setup.axes;
    expect(await visitor.ask(backlash(0.05))).toBe('ok');
    expect(session.files.setup.axes).toEqual({ ...before, x: { ...before.x, backlash: 0.05 } });
  });

  it('is saved only beside the first one, and only as a setup', async () => {
    const { visitor, read } = await openFiles();
    const saveAs = (path: string) => visitor.ask({ kind: 'save-document', document: 'setup', path });
    expect([await saveAs('../up.stp'), await saveAs('notes.txt'), await saveAs('second.stp')]).toEqual([
      'bad-path',
      'file-kind',
      'ok',
    ]);
    expect(read('second.stp')).toBe(SETUP);
  });
});
