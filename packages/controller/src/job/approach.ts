import { type Point, type Spindle, safeOrder } from '@burin/interpreter';
import type { OutputChanges } from '@burin/signal-generator';
import { guardLegs, type Leg, moveAlong } from '../machine/moves.js';
import {
  checkInterlocks,
  entriesOf,
  linesOn,
  realChanges,
  SPINDLE_CODES,
  startUpSeconds,
  torchLines,
} from '../machine/output-rules.js';
import type { Procedure } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import type { Switching } from '../machine/switchboard.js';
import { coincide, differingAxes } from '../machine/vectors.js';
import type { ApproachStep } from '../status.js';
import type { Progress } from './progress.js';

/** A tool that was held in a rounded corner stands up to this many millimetres off the programmed path. */
const BESIDE_THE_PATH = 0.1;

/** The outputs that a program counts on. */
export interface Restoration {
  readonly changes: OutputChanges;
  readonly spindle: Spindle;
}

/** Where to take up a program, and what is known of the way there. */
export interface Return {
  readonly to: Point;
  readonly outputs: Restoration;
  readonly progress: Progress;
  /** Of the move to be taken up, where it has one. */
  readonly feed: number | undefined;
  /** The tool has not left the path, so that it needs no way round. */
  readonly isOnPath?: boolean;
  /** The places through which the operator took the tool away, the first one first. */
  readonly trail?: readonly Point[];
}

/** One step of an approach, with the words for it. */
export type Stride =
  | (Leg & { readonly kind: 'lift' | 'cross' | 'descend' | 'feed'; readonly description: string })
  | (Switching & { readonly kind: 'switch'; readonly description: string });

type Move = Exclude<Stride, { kind: 'switch' }>;

/** The safe way back into a program: clear the work, start the spindle and wait, cross, feed in, and light the torch. */
export function planApproach(rig: Rig, target: Return): Stride[] {
  const moves = planMoves(rig, target);
  const stops = [rig.position, ...moves.map(({ to }) => to)];
  const real = moves.filter(({ to }, index) => !coincide(stops[index] ?? to, to));
  const { setup } = rig.profile;
  const { changes, spindle } = target.outputs;
  const torch = torchLines(setup);
  const late = entriesOf(changes).filter(([line, on]) => on && torch.includes(line));
  const early = entriesOf(changes).filter(([line, on]) => !on || !torch.includes(line));
  const isTorchOnM3 = linesOn(setup, [SPINDLE_CODES[spindle.direction]]).some((line) => torch.includes(line));
  const between = isTorchOnM3 ? rig.switchboard.spindle : spindle;
  return [
    ...real.filter(({ kind }) => kind === 'lift'),
    ...switchStride(rig, { changes: Object.fromEntries(early), spindle: between }, rig.switchboard.spindle),
    ...real.filter(({ kind }) => kind !== 'lift'),
    ...switchStride(rig, { changes: Object.fromEntries(late), spindle }, between),
  ];
}

export function describeApproach(strides: readonly Stride[]): ApproachStep[] {
  return strides.map((stride) => ({
    kind: stride.kind,
    description: stride.description,
    to: stride.kind === 'switch' ? undefined : stride.to,
  }));
}

/** Refuses the whole way if any part of it is barred. */
export function guardApproach(rig: Rig, strides: readonly Stride[]): void {
  guardLegs(
    rig,
    strides.filter((stride) => stride.kind !== 'switch'),
  );
  const changes = Object.assign({}, ...strides.map((stride) => (stride.kind === 'switch' ? stride.changes : {})));
  checkInterlocks(rig.profile, changes, rig.switchboard.linesOn);
}

export function* approach(rig: Rig, strides: readonly Stride[], onArrival?: (position: Point) => void): Procedure {
  guardApproach(rig, strides);
  for (const stride of strides) {
    if (stride.kind === 'switch') yield* rig.switchboard.apply(stride);
    // A spindle that the operator has just started must be up to speed too.
    if (stride.kind !== 'lift') yield* rig.outputsReady();
    if (stride.kind === 'switch') continue;
    yield* moveAlong(rig, [stride]);
    onArrival?.(stride.to);
  }
}

function switchStride({ profile, switchboard }: Rig, { changes, spindle }: Restoration, before: Spindle): Stride[] {
  const real = realChanges(changes, switchboard.linesOn);
  const turns = spindle.direction !== before.direction;
  const parts = entriesOf(real).map(([line, on]) => `${profile.outputName(line)} ${on ? 'on' : 'off'}`);
  if (turns || spindle.speed !== before.speed) {
    parts.push(`the spindle ${spindle.direction}${spindle.speed > 0 ? ` at S${spindle.speed}` : ''}`);
  }
  if (parts.length === 0) return [];
  const spinUp = turns ? profile.setup.m_codes[SPINDLE_CODES[spindle.direction]]?.delay_after : 0;
  const secondsAfter = Math.max(startUpSeconds(profile.setup, real), spinUp ?? 0);
  const description = `Switch ${parts.join(', ')}${secondsAfter > 0 ? `, and wait ${secondsAfter} s` : ''}`;
  return [{ kind: 'switch', changes, spindle, secondsAfter, description }];
}

function planMoves(rig: Rig, target: Return): Move[] {
  if (target.isOnPath) return [feedIn(rig, target, 'Feed')];
  if (rig.profile.machine.type === 'mill') return overTheWork(rig, target);
  return target.trail?.length ? alongTheTrail(rig, target, target.trail) : roundTheWork(rig, target);
}

function feedIn({ profile }: Rig, { to, feed, progress }: Return, verb: string): Move {
  const known = [feed ?? progress.feed, progress.plungeFeed].filter((rate) => rate !== undefined);
  const rate = known.length > 0 ? Math.min(...known) : profile.setup.motion.point_feedrate * profile.scale;
  const description = `${verb} to ${profile.words(to)} at ${profile.length('x', rate)}/min`;
  return { kind: 'feed', to, feed: rate, description };
}

function overTheWork(rig: Rig, target: Return): Move[] {
  const { position, profile, envelope } = rig;
  const { to, progress } = target;
  const clear = Math.min(Math.max(progress.clearZ, to.z), envelope.z?.max ?? Infinity);
  const crosses = differingAxes(position, to, BESIDE_THE_PATH).some((axis) => axis !== 'z');
  const top = crosses ? Math.max(position.z, clear, envelope.z?.max ?? -Infinity) : position.z;
  const lifted = { ...position, z: top };
  const above = { ...to, z: top };
  const near = { ...to, z: Math.min(top, clear) };
  const across = profile.machine.axes.filter((axis) => axis !== 'z');
  return [
    { kind: 'lift', to: lifted, description: `Lift to ${profile.words(lifted, ['z'])}` },
    { kind: 'cross', to: above, description: `Cross to ${profile.words(above, across)}` },
    { kind: 'descend', to: near, description: `Rapid down to ${profile.words(near, ['z'])}` },
    feedIn(rig, target, near.z < to.z ? 'Feed up' : 'Feed down'),
  ];
}

/** A lathe's tool may stand in a bore or a groove, and only the way that it came out is known to be free. */
function alongTheTrail(rig: Rig, target: Return, trail: readonly Point[]): Move[] {
  const { profile } = rig;
  const stops = [rig.position, ...trail.slice(1).reverse()];
  const legs = stops.slice(1).flatMap((to, index) => safeOrder(stops[index] ?? to, to, profile.machine));
  const back = legs.map((to): Move => ({ kind: 'cross', to, description: `Go back to ${profile.words(to)}` }));
  return [...back, feedIn(rig, target, 'Feed in')];
}

function roundTheWork(rig: Rig, target: Return): Move[] {
  const { position, profile, envelope } = rig;
  const clear = Math.min(Math.max(target.progress.clearX, target.to.x), envelope.x?.max ?? Infinity);
  const out = { ...position, x: Math.max(position.x, clear) };
  const abreast = { ...target.to, x: out.x };
  const near = { ...target.to, x: clear };
  return [
    { kind: 'lift', to: out, description: `Move out to ${profile.words(out, ['x'])}` },
    { kind: 'cross', to: abreast, description: `Cross to ${profile.words(abreast, ['z'])}` },
    { kind: 'descend', to: near, description: `Rapid in to ${profile.words(near, ['x'])}` },
    feedIn(rig, target, 'Feed in from outside, which cannot reach into a bore,'),
  ];
}
