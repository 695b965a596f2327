import { chmodSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { burin, burinJson, scratchFolder } from './burin.js';

const file = scratchFolder();
const read = (name) => readFileSync(file(name), 'utf8');

describe('init', () => {
  it.each(['mill', 'router', 'plasma', 'lathe'])('writes a %s on which a program checks', async (preset) => {
    const { setup, tooling } = await burinJson('init', preset, file(preset));
    const program = file('cut.nc', 'G21 T1 M6\nM3 S900\nG1 X-5 Z-1 F200\n');
    const result = await burinJson('check', program, '--setup', setup, '--tooling', tooling);
    expect(result).toMatchObject({ ok: true, diagnostics: [], tools: [1] });
  });

  it('lists the presets', async () => {
    expect((await burin('init')).out).toMatch(/mill .*\n +router .*\n +plasma .*\n +lathe /);
  });

  it('replaces a file only when forced to', async () => {
    file('mine.tlg', '# mine');
    expect((await burinJson('init', 'mill', file('mine'))).diagnostics).toMatchObject([{ code: 'file-exists' }]);
    expect(read('mine.tlg')).toBe('# mine');
    expect((await burin('init', 'mill', file('mine'), '--force')).code).toBe(0);
  });
});

describe('tools', () => {
  const TEXT = 'units = "in"\r\n\r\n[tools.1]\r\ndescription = "=Drill"\r\ndiameter = 0.25 # reground\r\n';

  it("are listed in the file's unit, and in millimetres as JSON", async () => {
    const flags = ['--tooling', file('list.tlg', TEXT)];
    expect((await burin('tools', ...flags)).out).toMatch(/T1 +0\.2500 .*=Drill/);
    expect((await burinJson('tools', ...flags)).tools).toMatchObject([{ tool: 1, diameter: 6.35 }]);
  });

  it('are imported into a file that keeps its comments and line ends', async () => {
    const csv = file('new.csv', 'Tool;Diameter (mm)\r\n1;12,7\r\n');
    expect(await burinJson('tools', 'import', csv, '--tooling', file('a.tlg', TEXT))).toMatchObject({ imported: 1 });
    expect(read('a.tlg')).toBe(TEXT.replace('0.25', '0.5'));
  });

  it('go through a spreadsheet into a new file unchanged', async () => {
    const from = ['--tooling', file('from.tlg', TEXT)];
    const to = ['--tooling', file('to.tlg')];
    await burin('tools', 'export', '--decimal-comma', '-o', file('out.csv'), ...from);
    await burin('tools', 'import', file('out.csv'), ...to);
    expect(await burinJson('tools', ...to)).toEqual(await burinJson('tools', ...from));
  });

  it('are not imported if one row is wrong, or the file is read-only', async () => {
    const flags = ['--tooling', file('b.tlg', TEXT)];
    const wrong = await burin('tools', 'import', file('bad.csv', 'Tool,Diameter\n1,3\n2,big\n'), ...flags);
    expect(wrong).toMatchObject({ code: 1, err: expect.stringContaining('3 | 2,big') });
    chmodSync(file('b.tlg'), 0o444);
    const refused = await burinJson('tools', 'import', file('ok.csv', 'Tool,Diameter\n1,3\n'), ...flags);
    expect(refused.diagnostics).toMatchObject([{ code: 'read-only-file' }]);
    expect(read('b.tlg')).toBe(TEXT);
  });
});

describe('import-dxf', () => {
  const codes = '0 SECTION 2 ENTITIES 0 CIRCLE 8 0 10 20 20 20 40 5 0 ENDSEC 0 EOF';
  const drawing = file('disc.dxf', `${codes.replaceAll(' ', '\n')}\n`);

  async function cut(...flags) {
    const { code } = await burin('import-dxf', drawing, '--drawing-units', 'mm', '-o', file('disc.nc'), ...flags);
    expect(code).toBe(0);
    return (await burinJson('check', file('disc.nc'))).feedBounds;
  }

  it("takes the setup's defaults, and flags over those", async () => {
    const setup = ['--setup', file('dxf.stp', 'dxf_import = { depth = -4, program_zero = "lower-left" }')];
    expect((await cut(...setup)).min).toMatchObject({ x: expect.closeTo(0), z: -4 });
    expect((await cut(...setup, '--depth', '-2', '--zero', '-5,0')).min).toMatchObject({
      x: expect.closeTo(20),
      z: -2,
    });
  });

  it('drills circles within a range', async () => {
    expect(await cut('--drill', '8,12')).toMatchObject({ min: { x: 20 }, max: { x: 20 } });
  });

  it('prints the program alone, and its report beside it', async () => {
    const { out, err } = await burin('import-dxf', drawing, '--file-start', 'M3 S9000');
    expect(out).toContain('\nM3 S9000\n');
    expect(err).toMatch(/10(\.0+)? .*mm/);
  });

  it('refuses what is no drawing', async () => {
    expect(await burin('import-dxf', file('a.dxf', 'AC1032\0\0\0'))).toMatchObject({ code: 1, out: '' });
  });
});
