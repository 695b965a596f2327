import { describe, expect, test } from 'vitest';
import { importDxf } from '../src/index.js';
import {
  arc,
  block,
  circle,
  drawing,
  expectSameCurve,
  imported,
  insert,
  layer,
  line,
  polyline,
  REVERSED,
  record,
  refusal,
  sampled,
  traced,
} from './drawings.js';

const quarter = { blocks: [block('Q', [arc([1, 1], 5, 0, 90)], [1, 1])] };

describe('blocks', () => {
  test('an insert moves the base point, scales and then turns', () => {
    const { moves } = imported([insert('q', [100, 0], 41, 2, 42, 2, 50, 90)], {}, quarter);
    expect(moves).toEqual([{ from: [100, 10], to: [90, 0], center: [100, 0], clockwise: false }]);
  });

  test('a mirrored insert turns its arcs the other way, by scale or by extrusion', () => {
    const mirrored = [{ from: [-25, 0], to: [-20, 5], center: [-20, 0], clockwise: true }];
    expect(imported([insert('Q', [-20, 0], 41, -1)], {}, quarter).moves).toEqual(mirrored);
    expect(imported([insert('Q', [20, 0], REVERSED)], {}, quarter).moves).toEqual(mirrored);
  });

  test('two mirrors in nested blocks cancel', () => {
    const blocks = [...quarter.blocks, block('M', [insert('Q', [10, 0], 41, -1)])];
    const { moves } = imported([insert('M', [0, 0], 41, -1)], {}, { blocks });
    expect(moves).toEqual([{ from: [-5, 0], to: [-10, 5], center: [-10, 0], clockwise: false }]);
  });

  test('unequal scales make an ellipse of a bulge, also when it is turned within the block', () => {
    const blocks = [
      block('B', [
        polyline([
          [5, 0, 1],
          [-5, 0],
        ]),
      ]),
      block('T', [insert('B', [0, 0], 50, 45)]),
    ];
    const { moves } = imported([insert('T', [0, 0], 41, 3)], {}, { blocks });
    const at = (t) => Math.PI * (0.25 + t);
    expectSameCurve(
      traced(moves),
      sampled(1000, (t) => [15 * Math.cos(at(t)), 5 * Math.sin(at(t))]),
    );
  });

  test('an array turns with its insert, and its spacing is not scaled', () => {
    const array = insert('H', [0, 0], 41, 2, 42, 2, 50, 90, 70, 3, 71, 2, 44, 10, 45, 20);
    const { moves } = imported([array], {}, { blocks: [block('H', [circle([0, 0], 1)])] });
    expect(moves.map(({ center }) => center.map(Math.round).join()).sort()).toEqual([
      '-20,0',
      '-20,10',
      '-20,20',
      '0,0',
      '0,10',
      '0,20',
    ]);
  });

  test('units are applied once, however deep the blocks', () => {
    const blocks = [block('A', [line([0, 0], [1, 0])]), block('B', [insert('A', [1, 0])])];
    const { moves } = imported([insert('B', [1, 0])], {}, { blocks, header: [9, '$INSUNITS', 70, 1] });
    expect(moves).toEqual([{ from: [50.8, 0], to: [76.2, 0] }]);
  });

  test('a block that is not in the file is a warning', () => {
    expect(imported([insert('GONE', [0, 0]), line([0, 0], [1, 0])]).warnings).toEqual(['dxf-missing-block']);
  });

  test('entities in the model space block are cut', () => {
    expect(imported([], {}, { blocks: [block('*Model_Space', [circle([0, 0], 1)])] }).moves).toHaveLength(1);
  });

  test('a block that contains itself is an error that names the way round', () => {
    const blocks = [block('A', [insert('B', [0, 0])]), block('B', [insert('a', [0, 0])])];
    expect(refusal(drawing([insert('A', [0, 0])], { blocks }))).toMatchObject({
      code: 'dxf-block-cycle',
      message: 'The block "A" contains itself, by way of "B".',
    });
  });

  test.each([
    ['doubling blocks', 60, (next) => [insert(next, [0, 0]), insert(next, [1, 0])], /1,000,000 entities/],
    ['deep blocks', 5000, (next) => [insert(next, [0, 0])], /200 levels/],
    ['a vast array', 1, (next) => [insert(next, [0, 0], 70, 30000, 71, 30000, 44, 1, 45, 1)], /1,000,000 entities/],
  ])('%s are refused before they are expanded', (_, depth, contents, message) => {
    const blocks = Array.from({ length: depth }, (_, at) => block(`B${at}`, contents(`B${at + 1}`)));
    const error = refusal(drawing([insert('B0', [0, 0])], { blocks: [...blocks, block(`B${depth}`, [])] }));
    expect(error).toMatchObject({ code: 'dxf-too-large', message: expect.stringMatching(message) });
  });
});

describe('layers', () => {
  const layers = [layer('Cut'), layer('Off', 0, -7), layer('Frozen', 1), layer('Locked', 4)];
  const onEach = ['CUT', 'Off', 'Frozen', 'Locked', 'Unlisted'].map((name, at) => circle([0, 0], at + 1, 8, name));
  const radii = ({ moves }) => moves.map(({ from }) => Math.hypot(...from)).sort();

  test('frozen and switched-off layers are left out by default, and all are listed', () => {
    const result = imported(onEach, {}, { layers });
    expect(radii(result)).toEqual([1, 4, 5]);
    expect(result.report.layers).toEqual([
      { name: 'Cut', state: 'on', selected: true, curves: 1 },
      { name: 'Off', state: 'off', selected: false, curves: 1 },
      { name: 'Frozen', state: 'frozen', selected: false, curves: 1 },
      { name: 'Locked', state: 'on', selected: true, curves: 1 },
      { name: 'Unlisted', state: 'on', selected: true, curves: 1 },
    ]);
  });

  test('named layers are cut in any letter case, even if frozen', () => {
    expect(radii(imported(onEach, { layers: ['frozen', 'cut'] }, { layers }))).toEqual([1, 3]);
  });

  test('a misspelt layer is an error that offers the others', () => {
    const { code, remedy } = refusal(drawing(onEach, { layers }), { layers: ['Cut', 'Cutt'] });
    expect([code, remedy]).toEqual(['dxf-unknown-layer', expect.stringContaining('"Locked"')]);
  });

  test('with nothing to cut, the layers are still listed', () => {
    const { diagnostics, report } = importDxf(drawing(onEach, { layers }), { layers: [] });
    expect(diagnostics[0].code).toBe('dxf-nothing-to-cut');
    expect(report.layers).toHaveLength(5);
  });

  test.each([
    ['Cut', [1, 2, 9]],
    ['Off', [2, 9]],
    ['Frozen', [9]],
  ])('layer 0 in a block follows an insert on layer %s', (name, expected) => {
    const blocks = [
      block('IN', [circle([0, 0], 1, 8, '0'), circle([0, 0], 2, 8, 'Locked')]),
      block('OUT', [insert('IN', [0, 0], 8, '0')]),
    ];
    expect(radii(imported([insert('OUT', [0, 0], 8, name), circle([0, 0], 9)], {}, { layers, blocks }))).toEqual(
      expected,
    );
  });

  test('paper space, invisible entities and annotation are skipped and counted', () => {
    const notes = [record('TEXT', 1, 'a'), record('TEXT', 1, 'b'), record('HATCH'), record('DIMENSION')];
    const { moves, report, warnings } = imported([
      circle([0, 0], 1),
      circle([0, 0], 2, 67, 1),
      circle([0, 0], 3, 60, 1),
      ...notes,
    ]);
    expect([moves.length, warnings]).toEqual([1, []]);
    expect(report.skipped.map(({ count, type, reason }) => `${count} ${type} ${reason}`)).toEqual([
      '1 CIRCLE paper-space',
      '1 CIRCLE invisible',
      '2 TEXT not-a-curve',
      '1 HATCH not-a-curve',
      '1 DIMENSION not-a-curve',
    ]);
  });

  test('a broken entity on a layer that is left out does no harm', () => {
    expect(imported([circle([0, 0], 'x', 8, 'Off'), circle([0, 0], 1)], {}, { layers }).moves).toHaveLength(1);
  });
});
