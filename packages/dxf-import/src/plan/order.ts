import { boxAround } from '../geometry/box.js';
import { BoxTree } from '../geometry/box-tree.js';
import { endOf, type Path, reversedPath, spread, startOf } from '../geometry/path.js';
import { distance } from '../geometry/point.js';
import type { Point } from '../options.js';
import type { Settings } from '../settings.js';
import type { Contour } from './chain.js';
import { circleOf, circlePaths, isDrilled } from './circles.js';
import { type Entry, Leads } from './leads.js';
import type { Nested } from './nest.js';

/** One visit of the tool to the work. */
export type Feature = { readonly contour: Contour; readonly start: Point; readonly end: Point } & (
  | { readonly kind: 'hole' }
  | { readonly kind: 'on-line'; readonly path: Path }
  | ({ readonly kind: 'compensated' } & Entry)
);

/** A point by which a contour is found when the tool is near. */
interface Door {
  readonly point: Point;
  readonly nested: Nested;
}

const DOORS = 8;
const ORIGIN: Point = { x: 0, y: 0 };

/** Goes each time to the nearest contour that has nothing uncut in it. */
export function order(all: readonly Nested[], passes: number, settings: Settings): Feature[] {
  const doors = new Map(all.map((nested) => [nested, doorsOf(nested)]));
  const tree = new BoxTree([...doors.values()].flat(), ({ point }) => boxAround(point));
  const setReady = (nested: Nested, ready: boolean): void => {
    for (const door of doors.get(nested) ?? []) tree.setPresent(door, ready);
  };
  const uncutWithin = new Map<Nested, number>();
  const countWithin = (holder: Nested | undefined, change: number): void => {
    if (!holder) return;
    const count = (uncutWithin.get(holder) ?? 0) + change;
    uncutWithin.set(holder, count);
    setReady(holder, count === 0);
  };
  for (const { holder } of all) countWithin(holder, 1);

  const leads = settings.side === 'on' ? undefined : leadsFor(all, settings);
  const features: Feature[] = [];
  for (;;) {
    const position = features.at(-1)?.end;
    const door = tree.nearest(position ?? ORIGIN, ({ point }) => distance(point, position ?? ORIGIN));
    if (!door) return features;
    const { nested } = door;
    features.push(
      hole(nested.contour, settings) ??
        (leads && compensated(nested, position ?? ORIGIN, leads, settings)) ??
        onLine(nested.contour, position, passes),
    );
    setReady(nested, false);
    countWithin(nested.holder, -1);
  }
}

function doorsOf(nested: Nested): Door[] {
  const { path, closed } = nested.contour;
  const points = closed ? spread(path, DOORS).map(({ from }) => from) : [startOf(path), endOf(path)];
  return points.map((point) => ({ point, nested }));
}

function leadsFor(all: readonly Nested[], { leadIn, direction }: Settings): Leads {
  const contours = all.map(({ contour }) => contour);
  return new Leads(contours, leadIn, direction === 'climb' ? 'left' : 'right');
}

function hole(contour: Contour, { drill }: Settings): Feature | undefined {
  const circle = drill && circleOf(contour);
  if (!circle || !isDrilled(circle, drill)) return undefined;
  return { kind: 'hole', contour, start: circle.center, end: circle.center };
}

/** A tool that keeps to the left is outside a contour when it runs clockwise. */
function compensated(nested: Nested, position: Point, leads: Leads, settings: Settings): Feature | undefined {
  const { contour, area, level } = nested;
  if (area === 0) return undefined;
  const outside = (level % 2 === 0) === (settings.side === 'outside');
  const clockwise = outside === (settings.direction === 'climb');
  const path = clockwise === area < 0 ? contour.path : reversedPath(contour.path);
  const entry = leads.enter({ ...contour, path }, position);
  return { kind: 'compensated', contour, start: entry.lead, end: endOf(entry.path), ...entry };
}

/** Where the tool stands before the first feature is not known, so that one is cut as it was drawn. */
function onLine(contour: Contour, position: Point | undefined, passes: number): Feature {
  const path = position ? startingNear(contour, position) : contour.path;
  const end = passes % 2 === 0 ? startOf(path) : endOf(path);
  return { kind: 'on-line', contour, path, start: startOf(path), end };
}

function startingNear(contour: Contour, position: Point): Path {
  const { path, closed } = contour;
  if (!closed) return distance(endOf(path), position) < distance(startOf(path), position) ? reversedPath(path) : path;
  const circle = circleOf(contour);
  if (circle) return circlePaths(circle, position)[0];
  const gaps = path.map(({ from }) => distance(from, position));
  const nearest = gaps.reduce((best, gap, index) => (gap < gaps[best] ? index : best), 0);
  return [...path.slice(nearest), ...path.slice(0, nearest)];
}
