import { checkProgram, isMove, polylineOf } from '@burin/planner';
import { describe, expect, test } from 'vitest';
import { circle, corners, gap, imported, line, points, polyline, record, square, xy } from './drawings.js';

const machine = { tools: { 1: { description: 'Cutter', diameter: 2, offset: { x: 0, y: 0, z: 0, a: 0 } } } };

/** How far from the origin, along an axis, each feature's tool centre goes while it cuts. */
function reaches(entities, options) {
  const { program } = imported(entities, { tool: 1, ...options });
  const found = [0];
  const onItem = (item) => {
    if (!isMove(item)) return;
    if (item.kind === 'rapid') found.push(0);
    else if (options.plasma ? found.at(-1) > 0 : item.to.z < 0) {
      for (const { x, y } of polylineOf(item, 0.0001)) found.push(Math.max(found.pop(), Math.abs(x), Math.abs(y)));
    } else if (options.plasma) found.push(found.pop() + 1e-9);
  };
  expect(checkProgram(program, { machine, onItem }).diagnostics).toEqual([]);
  return found.filter(Boolean).map((reach) => Number(reach.toFixed(2)));
}

const nested = [
  polyline(corners(-40, -40, 80).reverse(), true),
  circle([0, 0], 30),
  square(-20, -20, 40),
  square(-5, -5, 10),
];

describe.each([{ direction: 'climb', depth: -2.5 }, { direction: 'conventional' }, { plasma: true }])(
  '%o',
  (options) => {
    test('outside keeps the parts to size at every level of nesting', () => {
      expect(reaches(nested, { ...options, side: 'outside' })).toEqual([4, 21, 29, 41]);
    });

    test('inside keeps the openings to size', () => {
      expect(reaches(nested, { ...options, side: 'inside' })).toEqual([6, 19, 31, 39]);
    });

    test('a fitted curve and a hole smaller than the lead are followed', () => {
      const oval = record('ELLIPSE', xy([0, 0]), xy([30, 0], 11), 40, 0.4);
      expect(reaches([oval, circle([0, 0], 2)], { ...options, side: 'outside' })).toEqual([1, 31]);
    });
  },
);

test('climb milling is G41 and conventional milling G42', () => {
  const words = (direction) =>
    imported([circle([0, 0], 9)], { side: 'outside', direction }).program.match(/^G(4[12]|0[23])/gm);
  expect([words('climb'), words('conventional')]).toEqual([
    ['G41', 'G02'],
    ['G42', 'G03'],
  ]);
});

test('a doubled outline is not taken for a hole in itself', () => {
  expect(reaches([circle([0, 0], 20), circle([0, 0], 20), circle([0, 0], 9)], { side: 'outside' })).toEqual([
    8, 21, 21,
  ]);
});

test('a gap that was closed leaves nothing for the tool to catch on', () => {
  const overshooting = [line([-10, -10], [10.008, -10]), polyline(points(10, -10, 10, 10, -10, 10, -10, -10.008))];
  expect(reaches(overshooting, { side: 'inside' })).toEqual([9]);
});

test('compensation with no tool named draws a warning', () => {
  expect(imported([circle([0, 0], 9)], { side: 'inside' }).warnings).toEqual(['dxf-no-tool']);
});

test('an open contour is cut on the line, with a warning', () => {
  const { program, warnings } = imported([line([0, 0], [9, 0])], { side: 'outside' });
  expect(program).not.toMatch(/G4[12]/);
  expect(warnings).toEqual(['dxf-open-contour']);
});

test.each([
  ['a circle over an edge', [square(0, 0, 20), circle([20, 10], 3)]],
  ['two circles', [circle([0, 0], 5), circle([7, 1], 4)]],
  ['a figure of eight', [polyline(points(0, 0, 20, 9, 20, 0, 0, 5), true)]],
])('%s cannot be given a side without a warning', (_, entities) => {
  expect(imported(entities, { side: 'outside', tool: 1 }).warnings).toEqual(['dxf-contours-cross']);
  expect(imported(entities).warnings).toEqual([]);
});

describe('the pierce', () => {
  const options = { side: 'outside', plasma: true, leadIn: 5 };

  test('is at the centre of a small hole, and that is reported', () => {
    const { moves, report } = imported([square(0, 0, 40), circle([20, 20], 2)], options);
    expect(gap(moves[0].from, [20, 20])).toBeLessThan(0.02);
    expect(report.shortLeads.count).toBe(1);
  });

  test('is never in a neighbouring part', () => {
    const { cuts, report } = imported(
      [0, 22, 44].map((x) => square(x, 0, 20)),
      options,
    );
    for (const [
      {
        from: [x, y],
      },
    ] of cuts) {
      expect([-5, 69].includes(x) || [-5, 25].includes(y)).toBe(true);
    }
    expect(report.shortLeads.count).toBe(0);
  });

  test('is not crowded out by a centre mark', () => {
    const marked = [square(0, 0, 40), circle([20, 20], 8), line([10, 20], [30, 20]), line([20, 10], [20, 30])];
    expect(imported(marked, options).report.shortLeads.count).toBe(0);
  });
});
