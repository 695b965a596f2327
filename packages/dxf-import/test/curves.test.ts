import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  arc,
  circle,
  distanceToRoute,
  drawing,
  expectSameCurve,
  gap,
  imported,
  lengthOf,
  line,
  points,
  polyline,
  REVERSED,
  record,
  refusal,
  sampled,
  spline,
  traced,
  xy,
} from './drawings.js';

const TURN = 2 * Math.PI;
const vertex = (point, ...more) => record('VERTEX', xy(point), more);
const ellipse = (major, ratio, start, end, ...more) =>
  record('ELLIPSE', xy([0, 0]), xy(major, 11), 40, ratio, 41, start, 42, end, more);
const fitSpline = (stops, ...more) =>
  record(
    'SPLINE',
    71,
    3,
    stops.map((stop) => xy(stop, 11)),
    more,
  );

function bezier(controls, t) {
  if (controls.length === 1) return controls[0];
  return bezier(
    controls.slice(1).map((next, at) => next.map((value, axis) => controls[at][axis] * (1 - t) + value * t)),
    t,
  );
}

describe('arcs and polylines', () => {
  test('an arc with reversed extrusion is mirrored and runs clockwise', () => {
    const { moves } = imported([arc([10, 0], 5, 0, 90, REVERSED)]);
    expect(moves).toEqual([{ from: [-15, 0], to: [-10, 5], center: [-10, 0], clockwise: true }]);
  });

  test('a bulge of 2 is more than half a circle, on the right of its chord', () => {
    const { moves } = imported([
      polyline([
        [0, 0, 2],
        [10, 0],
      ]),
    ]);
    expect(moves).toHaveLength(1);
    expect(distanceToRoute([5, -10], traced(moves))).toBeLessThan(0.001);
    expect(lengthOf(traced(moves))).toBeCloseTo(27.679, 2);
  });

  test('both kinds of polyline give the same moves, with the closing bulge and a reversed extrusion', () => {
    const light = imported([
      polyline(
        [
          [0, 0],
          [10, 0],
          [10, 10, 1],
        ],
        true,
        REVERSED,
      ),
    ]);
    const heavy = imported([
      record('POLYLINE', 70, 1, REVERSED),
      vertex([0, 0]),
      vertex([10, 0]),
      vertex([10, 10], 42, 1),
      record('SEQEND'),
    ]);
    expect(heavy.moves).toEqual(light.moves);
    expect(light.moves[2]).toEqual({ from: [-10, 10], to: [0, 0], center: [-5, 5], clockwise: true });
  });

  test('lines and 3D polylines are in world coordinates, whatever their extrusion', () => {
    const spatial = [
      record('POLYLINE', 70, 8, REVERSED),
      vertex([1, 1], 30, 0),
      vertex([5, 1], 30, 9),
      record('SEQEND'),
    ];
    const { moves, report } = imported([...spatial, line([6, 1], [9, 1], REVERSED)]);
    expect(moves.map(({ to }) => to)).toEqual(points(5, 1, 9, 1));
    expect(report.tilted.count).toBe(1);
  });

  test('the frame of a spline-fit polyline is not cut', () => {
    const vertices = [vertex([0, 50], 70, 16), vertex([0, 0], 70, 8), vertex([5, 1], 70, 8), vertex([9, 50], 70, 16)];
    expect(imported([record('POLYLINE', 70, 4), ...vertices, record('SEQEND')]).moves).toEqual([
      { from: [0, 0], to: [5, 1] },
    ]);
  });

  test('a mesh is skipped with a warning', () => {
    const mesh = [record('POLYLINE', 70, 64), vertex([0, 0]), vertex([5, 5]), record('SEQEND')];
    const { moves, warnings } = imported([...mesh, line([0, 0], [1, 0])]);
    expect(moves).toHaveLength(1);
    expect(warnings).toEqual(['dxf-unsupported-entity']);
  });

  test.each([
    [350, 10, 20],
    [-90, 0, 90],
    [0, 360, 360],
    [90, 450, 360],
    [10, 0, 350],
    [360, 0, 360],
    [359.998, 0.002, 0.004],
  ])('an arc from %d to %d degrees sweeps %d', (start, end, sweep) => {
    expect(lengthOf(traced(imported([arc([0, 0], 180 / Math.PI, start, end)]).moves))).toBeCloseTo(sweep, 2);
  });

  test('a tilted circle is cut as the ellipse that it is from above', () => {
    const { moves } = imported([circle([0, 0], 10, 210, 0, 220, -0.6, 230, 0.8)]);
    expectSameCurve(
      traced(moves),
      sampled(2000, (t) => [10 * Math.cos(TURN * t), 8 * Math.sin(TURN * t)]),
    );
  });

  test('entities with no length are counted, and not cut', () => {
    const nothing = [
      line([1, 1], [1, 1]),
      circle([0, 0], 0),
      arc([0, 0], 5, 30, 30),
      polyline([[2, 2]], true),
      record('SPLINE'),
    ];
    const { features, report } = imported([...nothing, line([0, 0], [1, 0])]);
    expect(features).toHaveLength(1);
    expect(report.skipped.map(({ reason }) => reason)).toEqual(nothing.map(() => 'no-length'));
  });

  test('rounding turns neither a speck of an arc into a circle nor a near circle into a speck', () => {
    fc.assert(
      fc.property(
        fc.double({ min: 0, max: 360, noNaN: true }),
        fc.integer({ min: 1, max: 300 }),
        fc.boolean(),
        (start, steps, long) => {
          const sweep = long ? 360 - steps / 1000 : steps / 1000;
          const { moves } = imported([line([-9, -9], [-8, -9]), arc([0.33333, 0.77777], 0.5, start, start + sweep)], {
            joinTolerance: 0,
          });
          const curved = moves.filter(({ from }) => from[0] > -1);
          const length = curved.length > 0 ? lengthOf(traced(curved)) : 0;
          expect(length).toBeCloseTo((sweep * Math.PI) / 360, 2);
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });

  test('an arc too flat for its centre to be written keeps its bow', () => {
    const { moves, program } = imported([
      polyline([
        [0, 0, 0.0001],
        [1000, 0],
      ]),
    ]);
    expect(program).not.toMatch(/[IJ]-?\d{7}/);
    expect(distanceToRoute([500, -0.05], traced(moves))).toBeLessThan(0.001);
  });
});

describe('ellipses', () => {
  test.each([0.1, 0.01, 0.001])('an ellipse becomes a few arcs within %d', (tolerance) => {
    const { moves } = imported([ellipse([50, 0], 0.3, 0, TURN)], { tolerance });
    expectSameCurve(
      traced(moves),
      sampled(4000, (t) => [50 * Math.cos(TURN * t), 15 * Math.sin(TURN * t)]),
      tolerance,
    );
    expect(moves.every(({ center }) => center)).toBe(true);
    expect(moves.length).toBeLessThan(13 / Math.cbrt(tolerance));
  });

  test('fitted arcs meet without a corner', () => {
    const { moves } = imported([ellipse([40, 30], 0.2, 0, TURN)]);
    const normal = (point, center) => point.map((value, axis) => (value - center[axis]) / gap(point, center));
    for (const [at, { from, center }] of moves.entries()) {
      expect(gap(normal(from, center), normal(from, moves.at(at - 1).center))).toBeLessThan(0.001);
    }
  });

  test('reversed extrusion turns a partial ellipse the other way, and does not move it', () => {
    const { moves } = imported([ellipse([0, 20], 0.5, 5, 1, REVERSED)]);
    const at = (t) => 5 + t * (TURN - 4);
    expectSameCurve(
      traced(moves),
      sampled(1000, (t) => [10 * Math.sin(at(t)), 20 * Math.cos(at(t))]),
    );
  });

  test('an end just past a full turn still gives the whole ellipse', () => {
    expect(imported([ellipse([20, 0], 0.5, 0, 6.2832)]).report.closedContours).toBe(1);
  });

  test('an ellipse seen on edge goes to both its ends', () => {
    expect(imported([ellipse([20, 0], 0, 1, 1 + TURN)]).report.cutLength).toBeCloseTo(80, 1);
  });
});

describe('splines', () => {
  test('weights count: a rational quadratic is a true arc', () => {
    const { moves } = imported([
      spline(2, points(10, 0, 10, 10, 0, 10), [0, 0, 0, 1, 1, 1], 41, 1, 41, Math.SQRT1_2, 41, 1),
    ]);
    expect(moves).toEqual([{ from: [10, 0], to: [0, 10], center: [0, 0], clockwise: false }]);
  });

  test('any rational Bézier curve is followed within the tolerance, through loops and cusps', () => {
    const control = fc.tuple(
      fc.integer({ min: -6, max: 6 }),
      fc.integer({ min: -6, max: 6 }),
      fc.constantFrom(1, 1, 0.5, 3),
    );
    fc.assert(
      fc.property(fc.array(control, { minLength: 3, maxLength: 6 }), (grid) => {
        const controls = grid.map(([x, y, weight]) => [5 * x, 5 * y, weight]);
        fc.pre(gap(controls[0], controls[1]) + gap(controls[1], controls[2]) > 0);
        const knots = [...controls.map(() => 0), ...controls.map(() => 1)];
        const { moves } = imported([
          spline(
            controls.length - 1,
            controls,
            knots,
            controls.map(([, , weight]) => [41, weight]),
          ),
        ]);
        const lifted = controls.map(([x, y, weight]) => [x * weight, y * weight, weight]);
        const curve = sampled(2000, (t) => bezier(lifted, t)).map(([x, y, weight]) => [x / weight, y / weight]);
        expectSameCurve(traced(moves), curve);
      }),
      { seed: 7, numRuns: 60 },
    );
  });

  test('a spline that turns back on itself goes all the way out', () => {
    const { report } = imported([spline(2, points(5, 0, 20, 0, -25, 0), [0, 0, 0, 1, 1, 1], 41, 1, 41, 1, 41, 3)]);
    expect(report.bounds.max.x).toBeCloseTo(6.82, 2);
  });

  test('a corner in a spline stays sharp, and straight spans become lines', () => {
    const { moves } = imported([spline(2, points(0, 0, 5, 0, 10, 0, 10, 5, 10, 10), [0, 0, 0, 1, 1, 2, 2, 2])]);
    expect(moves).toEqual([
      { from: [0, 0], to: [10, 0] },
      { from: [10, 0], to: [10, 10] },
    ]);
  });

  test('a periodic spline is the same however its knots are given', () => {
    const frame = points(0, 0, 30, 0, 30, 30, 0, 30);
    const unrolled = imported([spline(3, [...frame, ...frame.slice(0, 3)], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], 70, 3)]);
    expect(unrolled.report.closedContours).toBe(1);
    expect(unrolled.moves[0].from).toEqual([25, 5]);
    expect(imported([spline(3, frame, [0, 1, 2, 3, 4], 70, 3)]).moves).toEqual(unrolled.moves);
    expect(imported([spline(3, frame, [], 70, 1)]).moves).toEqual(unrolled.moves);
  });

  test('fit points give the natural cubic spline', () => {
    const { moves } = imported([fitSpline(points(-10, 0, 0, 10, 10, 0))]);
    const height = (u) => 10 * (1.5 * u - 0.5 * u ** 3);
    expectSameCurve(
      traced(moves),
      sampled(1000, (t) => [20 * t - 10, height(1 - Math.abs(2 * t - 1))]),
    );
  });

  test('the end tangents of fit points are kept', () => {
    const { moves } = imported([fitSpline(points(0, 0, 30, 0), xy([0, 1], 12), xy([0, -1], 13))]);
    expectSameCurve(
      traced(moves),
      sampled(1000, (t) => bezier(points(0, 0, 0, 10, 30, 10, 30, 0), t)),
    );
  });

  test('closed fit points give a loop that is smooth at its start', () => {
    const { report } = imported([fitSpline(points(10, 0, 0, 10, -10, 0, 0, -10), 70, 1)]);
    expect(report.closedContours).toBe(1);
    for (const value of [report.bounds.max.x, report.bounds.max.y, -report.bounds.min.x]) {
      expect(value).toBeCloseTo(10, 2);
    }
  });

  test.each([
    ['too few knots', spline(2, points(0, 0, 1, 1, 2, 0), [0, 0, 1, 1]), /4 knots.*need 6/],
    ['falling knots', spline(1, points(0, 0, 1, 1, 2, 0), [0, 0, 2, 1, 1]), /do not rise/],
    ['a weight missing', spline(1, points(0, 0, 1, 1), [0, 0, 1, 1], 41, 1), /weight/],
    ['an absurd degree', spline(9999, points(0, 0, 1, 1), []), /degree 9999/],
  ])('a spline with %s is an error', (_, entity, message) => {
    expect(refusal(drawing([entity]))).toMatchObject({
      code: 'dxf-bad-entity',
      message: expect.stringMatching(message),
    });
  });
});
