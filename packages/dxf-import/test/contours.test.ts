import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  arc,
  circle,
  corners,
  gap,
  imported,
  line,
  points,
  polyline,
  sampled,
  sides,
  spline,
  square,
} from './drawings.js';

const layersInOrder = ({ program }) => [...program.matchAll(/on layer (.*)\)/g)].map(([, name]) => name);

describe('chaining', () => {
  test('pieces in any order and direction, with ends a little off, become one closed contour', () => {
    const ring = sampled(12, (t) => [40 * Math.cos(2 * Math.PI * t), 40 * Math.sin(2 * Math.PI * t)]);
    const piece = fc.record({
      rank: fc.nat(),
      flipped: fc.boolean(),
      miss: fc.integer({ min: -6, max: 6 }),
      bulge: fc.constantFrom(0, 0.1),
    });
    fc.assert(
      fc.property(fc.array(piece, { minLength: 12, maxLength: 12 }), (pieces) => {
        const entities = pieces.map(({ rank, flipped, miss, bulge }, at) => {
          const ends = [ring[at], ring[at + 1].map((value) => value + miss / 1000)];
          const [from, to] = flipped ? ends.reverse() : ends;
          return { rank, text: polyline([[...from, bulge], to]) };
        });
        const { cuts } = imported(entities.sort((a, b) => a.rank - b.rank).map(({ text }) => text));
        expect(cuts.map(({ length }) => length)).toEqual([12]);
        expect(cuts[0][11].to).toEqual(cuts[0][0].from);
      }),
      { seed: 5, numRuns: 50 },
    );
  });

  test('a gap is reported as open, or as closed by a wider join tolerance', () => {
    const entities = [polyline(points(0, 0, 10, 0, 10, 10, 0, 10, 0, 0.2))];
    expect(imported(entities).report.openContours.places).toMatchObject([
      { from: { x: 0, y: 0 }, to: { x: 0, y: 0.2 } },
    ]);
    const { report, moves } = imported(entities, { joinTolerance: 0.5 });
    expect([report.closedContours, report.openContours.count, report.joinedGaps.count]).toEqual([1, 0, 1]);
    expect(moves.map(({ from }) => from)).toEqual(corners(0, 0, 10));
  });

  test('pieces shorter than the join tolerance keep their order', () => {
    const stops = sampled(40, (t) => [t, t * t]);
    const { cuts } = imported(
      stops.slice(1).map((to, at) => line(stops[at], to)),
      { joinTolerance: 0.2 },
    );
    expect(cuts.map(({ length }) => length)).toEqual([40]);
  });

  test('closing a gap does not move the centre of a nearly full arc', () => {
    const { moves, report } = imported([arc([0, 0], 10, 0, 359.5)], { joinTolerance: 0.1 });
    expect(report.closedContours).toBe(1);
    for (const { center } of moves) expect(gap(center, [0, 0])).toBeLessThan(0.1);
  });

  test('an outline stays whole when a diagonal and a stray line touch it', () => {
    const { cuts, report } = imported([line([0, 0], [10, 10]), line([10, 0], [15, -5]), ...sides(corners(0, 0, 10))]);
    expect([report.closedContours, report.openContours.count]).toEqual([1, 2]);
    expect(cuts.map(({ length }) => length).sort()).toEqual([1, 1, 4]);
  });

  test('in any tangle, every line is cut exactly once', () => {
    const point = fc.tuple(fc.nat(3), fc.nat(3));
    const key = (ends) => ends.map(String).sort().join(' ');
    fc.assert(
      fc.property(
        fc.array(
          fc.tuple(point, point).filter(([a, b]) => gap(a, b) > 0),
          { minLength: 1, maxLength: 60, size: 'max' },
        ),
        (ends) => {
          const { moves } = imported(ends.map(([from, to]) => line(from, to)));
          expect(moves.map(({ from, to }) => key([from, to])).sort()).toEqual(ends.map(key).sort());
        },
      ),
      { seed: 9, numRuns: 150 },
    );
  });
});

describe('doubled lines', () => {
  const outline = sides(corners(0, 0, 10));

  test('they are reported and cut again, as contours of their own', () => {
    const { cuts, report, warnings } = imported([...outline, ...outline, ...outline]);
    expect(cuts.map(({ length }) => length)).toEqual([4, 4, 4]);
    expect([report.doubled.count, warnings]).toEqual([8, ['dxf-doubled']]);
  });

  test('whole copies of every kind can be skipped, also if reversed', () => {
    const frame = points(20, 0, 25, 9, 30, -9, 40, 3);
    const originals = [...outline, circle([5, 5], 2), spline(3, frame, [])];
    const copies = [
      line([7, 0], [2, 0]),
      arc([5, 5], 2, 300, 100),
      circle([5, 5], 2),
      spline(3, frame.toReversed(), []),
    ];
    const { moves, warnings } = imported([...originals, ...copies], { skipDoubled: true });
    expect(moves).toEqual(imported(originals).moves);
    expect(warnings).toEqual([]);
  });

  test('a partial overlap is reported, and never skipped', () => {
    const { moves, warnings } = imported([line([0, 0], [6, 6]), line([4, 4], [9, 9])], { skipDoubled: true });
    expect([moves.length, warnings]).toEqual([2, ['dxf-doubled']]);
  });

  test('pieces that only follow each other are not doubled', () => {
    const entities = [
      line([0, 0], [5, 0]),
      line([5, 0], [9, 0]),
      arc([0, 0], 20, 200, 300),
      arc([0.003, 0], 20.003, 300, 200),
    ];
    expect(imported(entities).report.doubled.count).toBe(0);
  });
});

describe('order', () => {
  test('whatever a contour holds is cut before it', () => {
    const entities = [
      square(0, 0, 100, 8, 'plate'),
      circle([50, 50], 30, 8, 'hole'),
      square(45, 45, 10, 8, 'island'),
      line([48, 50], [52, 50], 8, 'mark'),
    ];
    expect(layersInOrder(imported(entities))).toEqual(['mark', 'island', 'hole', 'plate']);
  });

  test('a cut that runs out over the outline comes before it', () => {
    expect(layersInOrder(imported([square(0, 0, 100, 8, 'plate'), line([60, 60], [105, 60], 8, 'slit')]))).toEqual([
      'slit',
      'plate',
    ]);
  });

  test('a hole comes before both copies of a doubled outline', () => {
    expect(layersInOrder(imported([square(0, 0, 100), square(0, 0, 100), circle([90, 90], 2, 8, 'hole')]))[0]).toBe(
      'hole',
    );
  });

  test('a part in the bay of another is not its hole', () => {
    const bay = polyline(
      [
        [0, 0],
        [40, 0],
        [40, 40, -1],
        [0, 40],
      ],
      true,
      8,
      'bay',
    );
    expect(layersInOrder(imported([circle([20, 32], 3, 8, 'beside'), bay]))).toEqual(['bay', 'beside']);
  });

  test('rapids go to what is near, and enter a line at its nearer end', () => {
    const rows = Array.from({ length: 50 }, (_, at) => (at * 17) % 50);
    expect(imported(rows.map((y) => line([0, y], [100, y]))).report.rapidLength).toBeCloseTo(49);
  });
});
