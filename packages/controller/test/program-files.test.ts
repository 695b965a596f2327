import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { toSource } from '@burin/gcode-parser';
import { checkProgram } from '@burin/planner';
import { afterAll, describe, expect, it } from 'vitest';
import { includeFiles, openProgramFile } from '../src/node/program-files.js';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'burin-programs-')));
afterAll(() => rmSync(root, { recursive: true }));

function write(name, text = name) {
  const path = join(root, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

const textOf = (source, offset = 0) => source && new TextDecoder().decode(source.read(offset, 1000));

describe('openProgramFile', () => {
  it('reads from any offset, up to the end, until it is closed', () => {
    const file = openProgramFile(write('a.nc', 'G0 X1\n'));
    expect([file.size, textOf(file, 3), textOf(file), textOf(file, 9)]).toEqual([6, 'X1\n', 'G0 X1\n', '']);
    file.close();
    expect(() => textOf(file)).toThrow(/closed/);
  });

  it('keeps a copy from later changes to the file', () => {
    const file = openProgramFile(write('b.nc', 'G0 X1'), { copy: true });
    write('b.nc', 'G0 X9');
    expect(textOf(file)).toBe('G0 X1');
    file.close();
  });

  it('says why a file cannot be read', () => {
    expect(() => openProgramFile(join(root, 'none.nc'))).toThrow(/none\.nc cannot be read: there is no such file/);
    expect(() => openProgramFile(root)).toThrow(/it is a folder/);
  });
});

describe('includeFiles', () => {
  const program = write('jobs/main.nc');
  for (const name of ['jobs/both.fgc', 'jobs/Parts/Gear.fgc', 'lib/both.fgc', 'lib/abc.fgc']) {
    write(name, 'Oa\nX1,5\nM99');
  }
  const outside = write('jobs-private/notes.fgc');
  symlinkSync(outside, join(root, 'jobs/link.fgc'));
  symlinkSync(dirname(outside), join(root, 'jobs/linked'));
  const includes = includeFiles(program, [join(root, 'missing'), join(root, 'lib')]);

  it.each([
    ['both.fgc', 'jobs/both.fgc'],
    ['abc.fgc', 'lib/abc.fgc'],
    ['parts\\GEAR.FGC', 'jobs/Parts/Gear.fgc'],
    ['C:\\GCODE\\ABC.FGC', 'lib/abc.fgc'],
  ])('lets a program include %s', (path, found) => {
    const { diagnostics } = checkProgram(toSource(`#${path}\nG21\n`, program), { includes });
    expect(diagnostics).toMatchObject([{ code: 'decimal-comma', file: join(root, found) }]);
  });

  it('reads nothing outside its folders, not even through a link', () => {
    const paths = [outside, 'link.fgc', 'linked/notes.fgc', 'Parts', 'a\0b'].map((path) => resolve(root, 'jobs', path));
    expect(paths.filter((path) => includes.open(path))).toEqual([]);
    expect([includes.list(root), includes.list(join(root, 'jobs/linked'))]).toEqual([undefined, undefined]);
  });

  it('gives the same text to every pass', () => {
    const path = write('lib/changing.fgc', 'first');
    includes.open(path);
    write('lib/changing.fgc', 'second');
    expect(textOf(includes.open(path))).toBe('first');
  });

  it('has only the include folders for a program with no path', () => {
    const access = includeFiles(undefined, [join(root, 'lib')]);
    expect([access.open(program), access.list(join(root, 'lib'))]).toEqual([
      undefined,
      expect.arrayContaining(['abc.fgc']),
    ]);
  });
});
