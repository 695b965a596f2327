import { describe, expect, it } from 'vitest';
import { cut } from './support/cut.js';
import {
  beside,
  bulged,
  chopped,
  clearance,
  filleted,
  gap,
  lengthOf,
  mirrored,
  narrowest,
  polygon,
  polyline,
  reversed,
  rounded,
  type Side,
  samples,
  seeded,
  skyline,
  star,
  startedAt,
  turned,
  type Xy,
} from './support/shapes.js';

const FIT = 0.0021;
const total = (sides: Side[]): number => sides.reduce((sum, side) => sum + lengthOf(side), 0);
const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

function randomCase(seed: number) {
  const random = seeded(seed);
  const pick = <T>(...choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const radius = pick(0.2, 1, 3, 3, 6);
  const corners = pick(
    () => star(random, 3 + Math.floor(random() * 7), 25, 60),
    () => star(random, 8 + Math.floor(random() * 16), 12, 45),
    () => skyline(random, 1 + Math.floor(random() * 5)),
  )();
  const outline = pick(
    () => corners,
    () => filleted(corners, () => pick(0, radius, 0.8 * radius, radius + 8 * random(), radius + 8 * random())),
    () => corners.map((side) => pick(side, bulged(side, 0.02 + 0.1 * random()), bulged(side, -0.02 - 0.1 * random()))),
  )();
  const sides = turned(pick(outline, reversed(outline)), pick(0, 7 * random()));
  return { random, pick, radius, sides: startedAt(sides, Math.floor(random() * sides.length)) };
}

/** Sufficient, not necessary: no tight arc, no two sides near each other, and room beside every side. */
function plainlyFits(sides: Side[], radius: number): boolean {
  const hasRoom = (side: Side): boolean => clearance(sides, beside(side, 0.5, radius)) > radius - 1e-6;
  return sides.every(hasRoom) && narrowest(sides) > 2 * radius + 0.3;
}

function expectToTouch(path: Side[], walls: Side[], radius: number, label: string): void {
  const gaps = samples(path, 2).map((point) => clearance(walls, point) - radius);
  expect(Math.min(0, ...gaps), label).toBeGreaterThan(-FIT);
  expect(Math.max(0, ...gaps), label).toBeLessThan(FIT);
}

describe('on random contours', () => {
  it('the tool keeps its radius from every wall and misses none that it can reach, or the contour is refused', () => {
    let refusals = 0;
    for (const seed of seeds(150)) {
      const { sides, radius } = randomCase(seed);
      const { path, refused } = cut(sides, { radius });
      refusals += Number(refused);
      if (refused) continue;
      expectToTouch(path, sides, radius, `seed ${seed}`);
      expect(gap(path[0].from, path[path.length - 1].to), `seed ${seed}`).toBeLessThan(1e-4);
      const reachable = sides
        .map((side) => beside(side, 0.5, radius))
        .filter((at) => clearance(sides, at) > radius - 1e-9);
      for (const point of reachable) expect(clearance(path, point), `seed ${seed}`).toBeLessThan(0.01);
    }
    expect(refusals).toBeGreaterThan(10);
    expect(refusals).toBeLessThan(75);
  });

  it('one that the tool fits is never refused: whole, in short moves, rounded, cut twice or with an overlap', () => {
    let tried = 0;
    for (const seed of seeds(150)) {
      const { sides, radius, pick, random } = randomCase(seed);
      if (!plainlyFits(sides, radius)) continue;
      tried++;
      const parts = pick(sides, chopped(sides, total(sides) / 100, pick(true, false)));
      const lap = startedAt(parts, Math.floor(random() * parts.length));
      const laps = [...lap, ...pick([], lap, lap.slice(0, Math.ceil(lap.length / 3)))];
      const program = pick(laps, rounded(laps, 3), rounded(laps, 4));
      const { path, diagnostics } = cut(program, { radius });
      expect(diagnostics, `seed ${seed}`).toEqual([]);
      expectToTouch(path, program.slice(0, lap.length), radius, `seed ${seed}`);
    }
    expect(tried).toBeGreaterThan(40);
  });

  it('reversed, mirrored, in short moves and in each plane, the verdict and the length stay the same', () => {
    for (const seed of seeds(100)) {
      const { sides, radius, pick } = randomCase(seed);
      const plain = cut(sides, { radius });
      const plane = pick('zx' as const, 'yz' as const);
      for (const other of [
        cut(reversed(sides), { radius, side: 'right' }),
        cut(mirrored(sides), { radius, side: 'right', plane }),
        cut(chopped(sides, 3), { radius, plane }),
      ]) {
        expect(other.refused, `seed ${seed}`).toBe(plain.refused);
        if (!plain.refused) expect(total(other.path), `seed ${seed}`).toBeCloseTo(total(plain.path), 2);
      }
    }
  });

  it('where material is left the tool still keeps its radius, and a warning says so', () => {
    let left = 0;
    for (const seed of seeds(200)) {
      const { sides, radius } = randomCase(seed);
      if (!cut(sides, { radius }).refused) continue;
      const { path, refused, diagnostics } = cut(sides, { radius, leaveMaterial: true });
      if (refused) {
        expect(diagnostics.map(({ code }) => code)).toContain('contour-smaller-than-tool');
        continue;
      }
      left++;
      expect(diagnostics.length, `seed ${seed}`).toBeGreaterThan(0);
      expectToTouch(path, sides, radius, `seed ${seed}`);
    }
    expect(left).toBeGreaterThan(10);
  });

  it('material is left as well where laps or lead moves take the tool into the slot', () => {
    const [lap, ...others] = [48, 130, 170, 300, 393].map(randomCase);
    const open = others.map(({ sides, radius }) => ({ radius, sides: sides.slice(0, Math.ceil(sides.length * 0.7)) }));
    for (const { sides, radius } of [{ ...lap, sides: [...lap.sides, ...lap.sides] }, ...open]) {
      const { path, refused, diagnostics } = cut(sides, { radius, leaveMaterial: true });
      expect([refused, diagnostics.length > 0, cut(sides, { radius }).refused]).toEqual([false, true, true]);
      for (const point of samples(path, 1)) expect(clearance(sides.slice(2, -2), point)).toBeGreaterThan(radius - FIT);
    }
  });

  it('an open one keeps the tool from all but its lead moves', () => {
    for (const seed of seeds(150)) {
      const { sides, radius } = randomCase(seed);
      const open = sides.slice(0, Math.ceil(sides.length * 0.7));
      const { path, refused } = cut(open, { radius });
      const least = Math.min(...samples(path, 2).map((point) => clearance(open.slice(2, -2), point)));
      expect(refused || least > radius - FIT, `seed ${seed}`).toBe(true);
    }
  });
});

describe('with a 6 mm tool, at any angle and however it is rounded or divided', () => {
  const arc = (from: Xy, to: Xy, turns: number): Side => bulged({ from, to }, turns * 2 * Math.PI);
  const points = (text: string): Xy[] => text.split(' ').map((pair) => pair.split(',').map(Number) as Xy);
  const line = (text: string): Side[] => polyline(points(text));
  const forms = (sides: Side[]): Side[][] =>
    [0, 0.3, 2.5].flatMap((angle) =>
      [turned(sides, angle), chopped(turned(sides, angle), 0.5)].flatMap((form) => [form, rounded(form, 3)]),
    );
  const square = line('15,0 30,0 30,30 0,30 0,0 15,0');
  const [leadIn, leadOut] = [arc([10, 5], [15, 0], 0.25), arc([15, 0], [20, 5], 0.25)];
  const cusps = polygon(points('20,0 0,20 -20,0 0,-20')).map((side) => bulged(side, -Math.PI / 2));
  const { PI } = Math;

  it.each<[string, Side[], number]>([
    ['a slot of just its width', line('-10,10 0,10 20,10 20,0 26,0 26,10 50,10'), 68 + 3 * PI],
    [
      'a round-ended slot of just its width',
      [...line('0,0 20,0'), arc([20, 0], [20, 6], 0.5), ...line('20,6 0,6'), arc([0, 6], [0, 0], 0.5)],
      40,
    ],
    ['a hole of just its size', [arc([3, 0], [-3, 0], 0.5), arc([-3, 0], [3, 0], 0.5)], 0],
    ['inside cusps', cusps, 92 * (PI / 2 - 2 * Math.acos(20 / 23))],
    ['outside cusps', reversed(cusps), 34 * PI + 12 * PI],
    ['a rib with no thickness', line('0,0 30,0 0,0'), 60 + 6 * PI],
    ['a step lower than its radius', line('0,0 20,0 20,1 40,1'), 40 - Math.sqrt(5) + 3 * Math.acos(2 / 3)],
    ['a chamfer that vanishes', line('0,0 20,0 21,1 21,20'), 35],
    ['a first move that vanishes', line('0,0 1,0 1,30'), 30 - Math.sqrt(5)],
    ['a last move that vanishes', line('0,0 20,0 20,1'), 20 - Math.sqrt(5)],
    [
      'lead moves that cross',
      [...line('20,12 10,12 10,5'), leadIn, ...square, leadOut, ...line('20,5 20,14')],
      7 + 4 + 96 + 9 + 2 * PI,
    ],
    ['sides that overshoot their corner', line('0,-5 0,30 30,30 30,0 -5,0'), 130 + 4.5 * PI],
    ['ends that nearly meet', line('16,0 30,0 30,30 0,30 0,0 15,0'), 95],
  ])('cuts %s', (_name, sides, length) => {
    for (const form of forms(sides)) {
      const { path, diagnostics } = cut(form, { radius: 3 });
      expect(diagnostics).toEqual([]);
      expect(Math.abs(total(path) - length)).toBeLessThan(0.1);
    }
  });

  it.each<[string, Side[]]>([
    ['a slot 0.01 mm too narrow', line('-10,10 0,10 20,10 20,0 25.99,0 25.99,10 50,10')],
    ['a slot between lead moves', line('0,10 0,0 4,0 4,10')],
    ['a shallow notch', line('0,10 20,10 20,9 24,9 24,10 44,10')],
    ['a deep groove', line('0,10 20,10 22,0 24,10 44,10')],
    [
      'a neck, with lead moves',
      [leadIn, ...line('15,0 25,0 25,8 30,8 30,0 50,0 50,20 30,20 30,12 25,12 25,20 0,20 0,0 15,0'), leadOut],
    ],
    ['a pocket smaller than the tool', line('0,0 5,0 5,5 0,5 0,0')],
    ['a lead move through a wall', line('-5,0 30,0 30,30 0,30 0,-5')],
  ])('refuses %s', (_name, sides) => {
    for (const form of forms(sides)) expect(cut(form, { radius: 3 }).refused).toBe(true);
  });

  it('drops ten thousand short moves in inside corners', () => {
    const { path, diagnostics } = cut(chopped(line('0,0 8,0 8,8 0,8 0,0'), 0.002), { radius: 3 });
    expect(diagnostics).toEqual([]);
    expect(total(path)).toBeCloseTo(8, 4);
  });

  it('takes a loop at a corner, or a second lap farther out, for no wall of the first', () => {
    const withLoop = [
      ...line('15,0 35,0'),
      arc([35, 0], [30, -5], -0.75),
      ...line('30,-5 30,35'),
      arc([30, 35], [35, 30], -0.75),
      ...line('35,30 0,30 0,0 15,0'),
    ];
    expect(cut(withLoop, { radius: 3, side: 'right' }).diagnostics).toEqual([]);
    expect(cut([...line('15,1 29,1 29,29 1,29 1,1 15,1 15,0'), ...square], { radius: 3 }).diagnostics).toEqual([]);
  });
});
