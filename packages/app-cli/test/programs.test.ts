import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { burin, burinJson, scratchFolder } from './burin.js';

const file = scratchFolder();
const good = file('good.nc', 'G21 M3\nG0 Z5\nG1 X10 F600\nG2 X20 I5\nM2\n');
const bad = file('bad.nc', 'G21 M3\nG1 X10 F600\n\tG1 X1,5\n');

describe('check', () => {
  it('measures a program, for people and in JSON', async () => {
    const { code, out, err } = await burin('check', good);
    expect([code, err]).toEqual([0, '']);
    expect(out).toMatch(/good\.nc: no errors\n +Moves +3\n +Cutting +25\.708 mm/);
    const feedLength = expect.closeTo(10 + 5 * Math.PI);
    expect(await burinJson('check', good)).toMatchObject({ ok: true, diagnostics: [], moves: 3, feedLength });
  });

  it("shows lengths in the program's unit, and keeps JSON in millimetres", async () => {
    const inches = file('inch.nc', 'G20 M3\nG1 X1 F10\n');
    expect((await burin('check', inches)).out).toContain('1.0000 in');
    expect((await burinJson('check', inches)).feedLength).toBe(25.4);
  });

  it('shows the place, the line, a caret and the way out', async () => {
    const { code, err } = await burin('check', bad);
    const [head, line, caret, remedy] = err.split('\n');
    const column = Number(/bad\.nc:3:(\d+) error \[decimal-comma\] ./.exec(head)[1]);
    expect([code, line, caret.indexOf('^')]).toEqual([1, '  3 |  G1 X1,5', '  3 | '.length + column - 1]);
    expect(remedy).toMatch(/^ {2}\w/);
  });

  it('shows only a part of a long line, and nothing that a terminal would obey', async () => {
    const { err } = await burin('check', file('odd.nc', `(${'a'.repeat(5000)}\x1b[2J) X1,5\n`));
    expect(err).not.toContain('\x1b');
    expect(err.length).toBeLessThan(800);
  });

  it('shows a fault in an included file on its own line', async () => {
    file('lib/part.fgc', 'Opart\nG0 X1,5\nM99\n');
    const setup = file('includes.stp', 'gcode.include_folders = ["lib"]');
    const { err } = await burin('check', file('jobs/main.nc', '#PART.FGC\nM98 Ppart\n'), '--setup', setup);
    expect(err).toMatch(/part\.fgc:2:\d+ error.*\n {2}2 \| G0 X1,5/);
  });

  it('holds a known position against the travel', async () => {
    const setup = file('small.stp', 'axes.x.length = 100\nfixture_offsets.G55.x = 90');
    const { code, diagnostics } = await burinJson('--setup', setup, 'check', file('far.nc', 'G21 G55\nG0 X20\n'));
    expect([code, diagnostics]).toMatchObject([1, [{ code: 'outside-travel', line: 2 }]]);
  });

  it('checks a setup file by itself', async () => {
    const { code, err } = await burin('check', file('typo.stp', '[axes.x]\nlenght = 1\n'));
    expect(code).toBe(1);
    expect(err).toMatch(/:2:1 error \[unknown-key\].*\n {2}2 \| lenght = 1\n {4}\| \^{6}\n {2}Did you mean length\?/);
  });

  it("checks a setup's pins against its board, and its macros", async () => {
    const text = 'board.preset = "pico"\noutputs.1.pin = "gpio2"\nm_codes.M70.macro = "G0 X1,5"';
    const { err } = await burin('check', file('wired.stp', text));
    expect(err).toMatch(/\[bad-wiring\] .*gpio2.*\nM70 macro:1:\d+ error .*\n {2}1 \| G0 X1,5/);
  });

  it('warns where an inch machine has a tooling file that names no unit', async () => {
    const flags = ['--setup', file('inch.stp', 'units = "in"'), '--tooling', file('bare.tlg', 'tools.1.diameter = 1')];
    expect((await burinJson('check', good, ...flags)).diagnostics).toMatchObject([{ code: 'tooling-without-units' }]);
  });
});

describe('the toolpath', () => {
  it('is listed by moves, an object a line', async () => {
    const records = (await burin('moves', good)).out
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(records).toContainEqual({ kind: 'feed', line: 3, to: { x: 10, y: 0, z: 5, a: 0 }, feed: 600 });
  });

  it('is as long after flatten', async () => {
    const drilled = file('drill.nc', 'G21 M3\nG0 Z5\nG83 X3 Z-4 R1 Q1 F100\nG80\n');
    expect((await burin('flatten', drilled, '-o', file('flat.nc'))).out).toBe('');
    expect(readFileSync(file('flat.nc'), 'utf8')).not.toContain('G83');
    expect((await burinJson('check', file('flat.nc'))).feedLength).toBe((await burinJson('check', drilled)).feedLength);
  });

  it('stands within the result under --json', async () => {
    expect(await burinJson('flatten', good)).toMatchObject({ ok: true, program: (await burin('flatten', good)).out });
  });

  it('is drawn by plot', async () => {
    await burin('plot', good, '-o', file('good.svg'));
    expect(readFileSync(file('good.svg'), 'utf8')).toMatch(/<svg[\s\S]*good\.nc[\s\S]*<\/svg>/);
  });

  it('is traced at each period until the estimated end', async () => {
    const [header, first, ...rows] = (await burin('trace', good, '--period', '0.01')).out.trim().split('\n');
    const [t, ...position] = rows.at(-1).split(',').map(Number);
    const { seconds } = await burinJson('estimate', good);
    expect([header, first]).toEqual(['t,x,y,z,a', Array(5).fill('0.000000000').join()]);
    expect(position).toEqual([20, 0, 5, 0]);
    expect(t).toBeCloseTo(Math.ceil(seconds / 0.01) * 0.01, 6);
  });

  it('is timed by tool', async () => {
    const program = file('tools.nc', 'G21\nT1 M6\nG4 P30\nT2 M6\nG4 P30\nG4 P30\n');
    const tooling = file('tools.tlg', 'tools.1.description = "Drill"\ntools.2.description = "Tap"');
    const { out } = await burin('estimate', program, '--tooling', tooling);
    expect(out).toMatch(/: 1 min 30 s\n +T1 Drill +30\.0 s +33 %\n +T2 Tap +1 min 00 s +67 %/);
  });
});

describe.each(['moves', 'flatten', 'plot', 'trace'])('%s', (command) => {
  it('writes nothing of a faulty program', async () => {
    expect(await burin(command, bad)).toMatchObject({ code: 1, out: '' });
    expect(await burinJson(command, bad, '-o', file('never'))).toMatchObject({ ok: false, diagnostics: [{ line: 3 }] });
    expect(existsSync(file('never'))).toBe(false);
  });

  it('does not write over its input', async () => {
    expect((await burin(command, good, '-o', good)).code).toBe(2);
    expect(readFileSync(good, 'utf8')).toContain('G2 X20 I5');
  });
});
