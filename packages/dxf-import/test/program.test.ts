import { describe, expect, test } from 'vitest';
import { describeReport } from '../src/index.js';
import { circle, drawing, imported, line, polyline, record, refusal, square } from './drawings.js';

const stroke = [line([0, 0], [2, 0])];
const plunges = ({ program }) => [...program.matchAll(/^G01 Z(\S+)/gm)].map(([, z]) => Number(z));
const code = ({ program }) => program.split('\n').filter((text) => text && !text.startsWith('('));

describe('units and placement', () => {
  test.each([
    [1, 50.8],
    [2, 609.6],
    [4, 2],
    [5, 20],
    [6, 2000],
    [9, 0.0508],
  ])('with $INSUNITS %d a line of 2 cuts %d mm', (insunits, length) => {
    const { moves, warnings } = imported(
      stroke,
      {},
      { header: [9, '$INSUNITS', 70, insunits, 9, '$MEASUREMENT', 70, 0] },
    );
    expect([moves[0].to, warnings]).toEqual([[length, 0], []]);
  });

  test.each(['mm', 'in'])(
    'a drawing with no unit is taken to be in the unit of the program, %s, with a warning',
    (units) => {
      const { moves, warnings } = imported(stroke, { units }, { header: [] });
      expect([moves[0].to, warnings]).toEqual([[2, 0], ['dxf-units-assumed']]);
    },
  );

  test('the option overrides the drawing, and the report stays in millimetres', () => {
    const { program, report } = imported(stroke, { drawingUnits: 'ft', units: 'in' });
    expect(program).toMatch(/^G20 .*^G01 X24 Y0 /ms);
    expect(report.bounds.max.x).toBeCloseTo(609.6);
  });

  test('program zero is a point of the drawing, and the scale works about it', () => {
    const { moves } = imported([line([3, 1], [4, 1])], { programZero: { x: 2, y: 1 }, scale: 2, drawingUnits: 'cm' });
    expect(moves).toEqual([{ from: [20, 0], to: [40, 0] }]);
  });

  test('the lower left is that of the curves, also far from the origin', () => {
    const { moves } = imported([circle([4e9, -7e9], 5)], { programZero: 'lower-left' });
    expect(moves).toEqual([{ from: [10, 5], to: [10, 5], center: [5, 5], clockwise: false }]);
  });
});

describe('milling', () => {
  test('a whole program', () => {
    const result = imported([line([1, 1], [9, 1])], { depth: -1.5, toolUp: 5, feed: 900, plungeFeed: 100, tool: 3 });
    expect(code(result).join('; ')).toBe(
      'G21 G17 G40 G90 G94; T3 M06; G43 H3; G00 Z5; M03; G00 X1 Y1; G01 Z-1 F100; G01 X9 Y1 F900; ' +
        'G01 Z-1.5 F100; G01 X1 Y1 F900; G00 Z5; M05; M30',
    );
  });

  test.each([
    [-0.3, 0.0625, [-0.0625, -0.125, -0.1875, -0.25, -0.3]],
    [-0.25, 0.0625, [-0.0625, -0.125, -0.1875, -0.25]],
    [-0.9, 0.3, [-0.3, -0.6, -0.9]],
    [-0.1, 1, [-0.1]],
    [0, 1, [0]],
  ])('a depth of %d in passes of %d', (depth, stepDown, expected) => {
    expect(plunges(imported([square(0, 0, 10)], { units: 'in', depth, stepDown }))).toEqual(expected);
  });

  test('circles in the range are drilled to their own depth, however they were drawn', () => {
    const halves = polyline(
      [
        [18, 0, 1],
        [22, 0, 1],
      ],
      true,
    );
    const entities = [circle([0, 0], 1), circle([10, 0], 1.5), halves, circle([30, 0], 2.1)];
    const result = imported(entities, { drill: { min: 3, max: 4 }, holeDepth: -5 });
    expect(plunges(result)).toEqual([-1, -5, -5, -1]);
    expect(result.features[2].trim()).toBe('G00 X20 Y0\nG01 Z-5\nG00 Z2');
  });

  test('extra G-code stands round the file and each feature, and takes charge of the spindle', () => {
    const extraGcode = { fileStart: 'S900\r\nM04', fileEnd: 'M05', featureStart: 'M08', featureEnd: 'M09' };
    expect(code(imported(stroke, { extraGcode })).join('; ')).toBe(
      'G21 G17 G40 G90 G94; S900; M04; G00 Z2; G00 X0 Y0; M08; G01 Z-1 F150; G01 X2 Y0 F600; G00 Z2; M09; M05; M30',
    );
  });

  test('extra G-code cannot leave the wrong mode in force', () => {
    const { program } = imported(stroke, { extraGcode: { featureStart: 'G91 G0 Z1' } });
    expect(program).toContain('G91 G0 Z1\nG21 G17 G40 G90 G94\n');
  });

  test('a depth above the work draws a warning', () => {
    expect(imported(stroke, { depth: 1 }).warnings).toEqual(['dxf-depth-above-zero']);
  });

  test.each([
    { depth: 3 },
    { stepDown: 0 },
    { toolUp: -0.5 },
    { scale: Number.NaN },
    { feed: -1 },
    { tolerance: 0 },
    { tool: 1.5 },
    { side: 'left' },
    { drill: { min: 5, max: 1 } },
  ])('%o is refused', (options) => {
    expect(refusal(drawing(stroke), options).code).toBe('dxf-bad-option');
  });
});

describe('plasma', () => {
  test('there is no Z, one pass, and the torch is on only for the cut', () => {
    const result = imported(stroke, { plasma: true, depth: -9, pierceDelay: 0.5 });
    expect(code(result).join('; ')).toBe('G21 G17 G40 G90 G94; G00 X0 Y0; M03; G04 X0.5; G01 X2 Y0 F600; M05; M30');
  });

  test('feature code replaces the torch codes', () => {
    const { program } = imported(stroke, { plasma: true, extraGcode: { featureStart: 'M50', featureEnd: 'M51' } });
    expect(program.match(/^M\d+/gm)).toEqual(['M50', 'M51', 'M30']);
  });

  test('feature code that replaces only one of them draws a warning', () => {
    const warnings = (extraGcode) => imported(stroke, { plasma: true, extraGcode }).warnings;
    expect(warnings({ featureStart: 'M50' })).toEqual(['dxf-torch-unpaired']);
    expect(warnings({ featureEnd: 'G04 X1' })).toEqual(['dxf-torch-unpaired']);
    expect(warnings({ featureStart: 'M3 S1' })).toEqual([]);
  });

  test('start code that would light the torch draws a warning', () => {
    expect(imported(stroke, { plasma: true, extraGcode: { fileStart: 'M3 S18000' } }).warnings).toEqual([
      'dxf-torch-at-start',
    ]);
  });
});

test('the report always gives units, size, what was skipped, open contours and doubled lines', () => {
  const { report } = imported([square(0, 0, 50.8), line([0, 0], [25.4, 0]), record('MTEXT')], { units: 'in' });
  expect(describeReport(report)).toEqual([
    'Units: millimetres, from the drawing',
    'Size: 2 x 2 in, from X0 Y0 to X2 Y2',
    'Features: 1 closed contour, 1 open, 0 drilled holes, from 2 entities',
    'Length: 1 pass of 9 in, and 1 in of rapids',
    'Layers: "0" (2 curves)',
    'Skipped, not curves: 1 MTEXT',
    'Open contours: 1, from X0 Y0 to X1 Y0 (line 54)',
    'Doubled lines: 1, from X0 Y0 to X1 Y0 (line 54)',
  ]);
});
