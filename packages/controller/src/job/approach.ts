import type { Point, Spindle } from '@burin/interpreter';
import type { OutputChanges } from '@burin/signal-generator';
import { checkInterlocks } from '../machine/interlocks.js';
import { guardLegs, type Leg, moveAlong } from '../machine/moves.js';
import type { Procedure } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { coincide, differingAxes } from '../machine/vectors.js';
import {
  entriesOf,
  linesAfter,
  linesOn,
  realChanges,
  SPINDLE_CODES,
  startUpSeconds,
  switchAll,
  torchLines,
} from '../setup/output-rules.js';
import { type Switched, type Switching, spindleWith } from '../setup/switching.js';
import type { ApproachStep } from '../status.js';
import { backAlong, roundTheWork, type WayIn } from './lathe-approach.js';
import type { Progress } from './progress.js';
import type { Step } from './stream.js';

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
  /** The one to be taken up. */
  readonly step: Step | undefined;
  /** The tool has not left the path, so that it needs no way round. */
  readonly isOnPath?: boolean;
  /** The places through which the operator took the tool away, the first one first. */
  readonly trail?: readonly Point[];
  /** For a jump on a lathe. */
  readonly wayIn?: WayIn | undefined;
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
  const { switchboard } = rig;
  const { setup } = rig.profile;
  const { changes, spindle } = target.outputs;
  const torch = torchLines(setup);
  const late = entriesOf(changes).filter(([line, on]) => on && torch.includes(line));
  const early = entriesOf(changes).filter(([line, on]) => !on || !torch.includes(line));
  const isTorchOnM3 = linesOn(setup, [SPINDLE_CODES[spindle.direction]]).some((line) => torch.includes(line));
  // A torch that is still lit would cut along the way there.
  const dousing = real.some(({ kind }) => kind !== 'feed')
    ? realChanges(switchAll(torch, false), switchboard.linesOn)
    : {};
  const linesOnTheWay = linesAfter(dousing, switchboard.linesOn);
  const doused = { linesOn: linesOnTheWay, spindle: spindleWith(setup, linesOnTheWay, switchboard.spindle) };
  const between = isTorchOnM3 ? doused.spindle : spindle;
  return [
    ...switchStride(rig, { changes: dousing, spindle: doused.spindle }, switchboard),
    ...real.filter(({ kind }) => kind === 'lift'),
    ...switchStride(rig, { changes: Object.fromEntries(early), spindle: between }, doused),
    ...real.filter(({ kind }) => kind !== 'lift'),
    ...switchStride(rig, { changes: Object.fromEntries(late), spindle }, { ...doused, spindle: between }),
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

function switchStride({ profile }: Rig, { changes, spindle }: Restoration, now: Switched): Stride[] {
  const before = now.spindle;
  const real = realChanges(changes, now.linesOn);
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
  return target.wayIn ? asTheProgramCame(rig, target, target.wayIn) : alongTheTrail(rig, target);
}

function feedIn({ profile }: Rig, { to, step, progress }: Return, verb: string): Move {
  const feed = step && 'feed' in step.item ? step.item.feed : undefined;
  const known = [feed ?? progress.feed, progress.plungeFeed].filter((rate) => rate !== undefined);
  const rate = known.length > 0 ? Math.min(...known) : profile.setup.motion.point_feedrate * profile.scale;
  const description = `${verb} to machine ${profile.words(to)} at ${profile.length('x', rate)}/min`;
  return { kind: 'feed', to, feed: rate, description };
}

function overTheWork(rig: Rig, target: Return): Move[] {
  const { position, profile, envelope } = rig;
  const { to, step, progress } = target;
  const clear = Math.min(Math.max(progress.clearZ, to.z, step?.from.z ?? to.z), envelope.z?.max ?? Infinity);
  const crosses = differingAxes(position, to, BESIDE_THE_PATH).some((axis) => axis !== 'z');
  const top = crosses ? Math.max(position.z, clear, envelope.z?.max ?? progress.startedAt.z) : position.z;
  const lifted = { ...position, z: top };
  const above = { ...to, z: top };
  const near = { ...to, z: Math.min(top, clear) };
  const across = profile.machine.axes.filter((axis) => axis !== 'z');
  return [
    { kind: 'lift', to: lifted, description: `Lift to machine ${profile.words(lifted, ['z'])}` },
    { kind: 'cross', to: above, description: `Cross to machine ${profile.words(above, across)}` },
    { kind: 'descend', to: near, description: `Rapid down to machine ${profile.words(near, ['z'])}` },
    feedIn(rig, target, near.z < to.z ? 'Feed up' : 'Feed down'),
  ];
}

function alongTheTrail(rig: Rig, target: Return): Move[] {
  const back = backAlong(rig, target.trail ?? [], target.progress.clearZ).map(
    (to): Move => ({ kind: 'cross', to, description: `Go back to machine ${rig.profile.words(to)}` }),
  );
  return [...back, feedIn(rig, target, 'Feed in')];
}

function asTheProgramCame(rig: Rig, target: Return, { corners, frontZ }: WayIn): Move[] {
  const { profile } = rig;
  const [entry = target.to, ...inside] = [...corners.slice(0, -1), target.to];
  const { clearX, startedAt } = target.progress;
  const [out, abreast] = roundTheWork(rig, entry, frontZ, Math.max(clearX, startedAt.x));
  return [
    { kind: 'lift', to: out, description: `Move out to machine ${profile.words(out, ['x'])}` },
    { kind: 'cross', to: abreast, description: `Cross to machine ${profile.words(abreast, ['z'])}` },
    { kind: 'descend', to: entry, description: `Rapid in to machine ${profile.words(entry, ['x'])}` },
    ...inside.map((to) => feedIn(rig, { ...target, to }, 'Feed')),
  ];
}
