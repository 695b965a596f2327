import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeReport, importDxf } from '../src/index.js';
import {
  arc,
  block,
  circle,
  drawing,
  imported,
  insert,
  layer,
  line,
  points,
  polyline,
  record,
  refusal,
  spline,
  square,
  xy,
} from './drawings.js';

const clean = drawing([square(0, 0, 10.5), arc([5, 5], 2, 0, 180)]);
const lines = clean.trimEnd().split('\n');
const latin = (text) => Buffer.from(text, 'latin1');

describe('files as they are saved', () => {
  test.each([
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['CR CR LF', clean.replaceAll('\n', '\r\r\n')],
    ['padding', lines.map((text) => `  ${text} `).join('\n')],
    ['comments', `999\nmade by hand\n${clean.replace('0\nARC\n', '999\n0\n0\nARC\n999\nEOF\n')}`],
    ['blank lines and Ctrl-Z', `\n\n${clean}\n\x1a\0\0`],
    ['decimal commas', clean.replaceAll('.', ',')],
    ['a UTF-8 mark', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['text over several lines', clean.replace('0\nARC', `${record('MTEXT', 1, 'one\ntwo')}0\nARC`)],
    ['embedded data', clean.replace('51\n180\n', '51\n180\n101\nEmbedded Object\n10\n99\n')],
  ])('%s make no difference', (_, input) => {
    expect(importDxf(input).program).toBe(importDxf(clean).program);
  });

  test.each([
    ['ANSI_1252', 'Fr\xe4sen', 'Fräsen'],
    ['ANSI_1251', '\xd0\xe5\xe7', 'Рез'],
    ['ANSI_932', '\x90\x7d', '図'],
    ['ANSI_1252', 'Fr\xc3\xa4sen', 'Fräsen'],
    ['ANSI_1252', '\\U+0420\\U+0435\\U+0437', 'Рез'],
  ])('names are read in code page %s', (page, stored, name) => {
    const bytes = latin(drawing([circle([0, 0], 1, 8, stored)], { header: [9, '$DWGCODEPAGE', 3, page] }));
    expect(importDxf(bytes, { layers: [name] }).program).toContain(`on layer ${name})`);
  });

  test.each(['BLOCK', 'TABLE', 'LAYER', 'ENDSEC', '__proto__'])('a layer and a block may be called %s', (name) => {
    const parts = { layers: [layer(name)], blocks: [block(name, [circle([0, 0], 1, 8, name)])] };
    expect(imported([insert(name, [0, 0])], {}, parts).moves).toHaveLength(1);
  });

  test('names stay inside comments, and out of the terminal', () => {
    const name = 'a) G0 Z-9 (b;%\\U+000AM3\\U+001B[2J\u2028&';
    const { program, report } = imported([circle([0, 0], 1, 8, name)], { file: 'x)\nM3 (.dxf' });
    const code = (text) => text.replace(/^\([^()\n]*\)\n/gm, '');
    expect(code(program)).toBe(code(imported([circle([0, 0], 1)]).program));
    expect(program.replaceAll('\n', '') + describeReport(report).join('')).not.toMatch(/[\p{Cc}\u2028]/u);
  });
});

describe('bad files', () => {
  test.each([
    ['dxf-binary', latin('AutoCAD Binary DXF\r\n\x1a\0\0SECTION')],
    ['dxf-is-dwg', latin('AC1027\0\0\0\0\0')],
    ['dxf-not-dxf', ''],
    ['dxf-not-dxf', '<svg></svg>'],
    ['dxf-nothing-to-cut', drawing([record('TEXT')])],
    ['dxf-damaged', clean.replace('ARC\n10\n', 'ARC\n').replace('50\n0\n', '50\n0.5\n')],
    ['dxf-bad-entity', drawing([record('LINE', xy([1, 1]))])],
    ['dxf-bad-entity', drawing([record('LWPOLYLINE', 20, 1, xy([1, 1]))])],
    ['dxf-out-of-range', drawing([circle([1e300, 0], 1e300)])],
    ['dxf-out-of-range', drawing([circle([5e6, 0], 1)])],
  ])('%s', (code, input) => {
    expect(refusal(input).code).toBe(code);
  });

  test('a bad number is reported at its own line', () => {
    const text = drawing([circle([0, 0], '1.#INF')]);
    const line = text.split('\n').indexOf('1.#INF') + 1;
    expect(refusal(text, { file: 'a.dxf' })).toMatchObject({ code: 'dxf-bad-entity', file: 'a.dxf', line });
  });

  test('a file that is cut off anywhere gives no program', () => {
    for (let length = 10; length < clean.length - 1; length++) {
      expect(refusal(clean.slice(0, length)).code).toBe('dxf-cut-off');
    }
  });

  test.each([
    [{ limits: { bytes: 100 } }, /100 bytes/],
    [{ limits: { entities: 1 } }, /1 entities/],
    [{ limits: { segments: 8 } }, /8 lines and arcs/],
    [{ depth: -1000, stepDown: 0.001 }, /5,000,000 moves/],
  ])('the limit in %j is kept', (options, message) => {
    const input = drawing([square(0, 0, 10), spline(3, points(0, 0, 90, 0, 0, 90, 90, 90), [])]);
    expect(refusal(input, options)).toMatchObject({ code: 'dxf-too-large', message: expect.stringMatching(message) });
  });

  test('no damage makes it throw, or write a number that is none', () => {
    const members = [
      polyline(
        [
          [0, 0, 1],
          [4, 0, -0.5],
          [4, 4],
        ],
        true,
      ),
      spline(2, points(0, 0, 5, 5, 9, 0), [0, 0, 0, 1, 1, 1], 41, 1, 41, 2, 41, 1),
    ];
    const entities = [
      insert('B', [1, 1], 41, 2, 70, 2, 44, 30, 230, -1),
      record('ELLIPSE', xy([0, 0]), xy([5, 0], 11), 40, 0.5),
      line([0, 0], [9, 9]),
      arc([0, 0], 5, 0, 90),
    ];
    const original = drawing(entities, { blocks: [block('B', members)] }).split('\n');
    const value = fc.constantFrom(
      '0',
      '-1',
      '1',
      '20',
      '42',
      '1e308',
      '-1e308',
      '1e-320',
      '1e-5',
      '',
      'NaN',
      'B',
      'INSERT',
      'VERTEX',
    );
    const edits = fc.array(
      fc.tuple(fc.integer({ min: 16, max: (original.length >> 1) - 2 }), fc.constantFrom(0, 1, 1, 1), value),
      { maxLength: 4 },
    );
    fc.assert(
      fc.property(edits, fc.constantFrom('on', 'outside'), (changes, side) => {
        const damaged = [...original];
        for (const [pair, half, text] of changes) damaged[2 * pair + half] = text;
        const { ok, program, diagnostics, report } = importDxf(damaged.join('\n'), { side });
        expect(ok).toBe(diagnostics.every(({ severity }) => severity === 'warning'));
        expect(program.replace(/\(.*\)/g, '')).not.toMatch(/NaN|Infinity|\de/);
        expect(describeReport(report).join()).not.toMatch(/Infinity|NaN (mm|Y)/);
      }),
      { seed: 3, numRuns: 400 },
    );
  });
});
