import { ZERO } from '@burin/interpreter';
import type { Rig } from './machine/rig.js';
import { minus } from './machine/vectors.js';
import { namedPoints } from './manual/point-move.js';
import { chuckState } from './memory.js';
import type { Runs } from './program/runs.js';
import type { ControllerStatus, ProgramStatus } from './status.js';
import type { Supervisor } from './supervisor.js';

export function report(
  rig: Rig,
  runs: Runs,
  supervisor: Supervisor,
  safetyNotice: string | undefined,
): ControllerStatus {
  const { state, task, isBraking, alarm, failure } = supervisor;
  return {
    state,
    activity: task?.activity,
    braking: isBraking,
    waitingFor: rig.waitingFor,
    awaitedInput: rig.awaitedInput,
    board: rig.kind,
    safetyNotice,
    seconds: rig.link.status.seconds,
    ...readouts(rig),
    points: namedPoints(rig, runs.points),
    ...equipment(rig),
    toolInDoubt: rig.toolChange !== undefined && !runs.isChangingTool,
    ...place(runs),
    homing: rig.homing,
    alarm,
    failure,
    notices: rig.notices.latest,
  };
}

type Part<Key extends keyof ControllerStatus> = Pick<ControllerStatus, Key>;

type Readouts = Part<
  | 'units'
  | 'axes'
  | 'fourthAxis'
  | 'machine'
  | 'program'
  | 'relative'
  | 'distanceToGo'
  | 'steps'
  | 'homed'
  | 'positionTrust'
  | 'envelope'
  | 'work'
  | 'modes'
>;

function readouts({ profile, coordinates, position, moveUnderWay, link, envelope }: Rig): Readouts {
  const { units, axes, fourthAxis } = profile.machine;
  return {
    units,
    axes,
    fourthAxis,
    machine: position,
    program: minus(position, coordinates.zeroOf('program')),
    relative: minus(position, coordinates.relativeZero),
    distanceToGo: moveUnderWay ? minus(moveUnderWay.to, position) : ZERO,
    steps: link.status.steps,
    homed: coordinates.homed,
    positionTrust: coordinates.trust,
    envelope,
    work: coordinates.work,
    modes: coordinates.modes,
  };
}

type Equipment = Part<
  | 'tool'
  | 'chuck'
  | 'spindle'
  | 'measuredSpindleSpeed'
  | 'programmedFeed'
  | 'actualFeed'
  | 'overridePercent'
  | 'switches'
  | 'inputs'
  | 'outputs'
>;

function equipment(rig: Rig): Equipment {
  const { status } = rig.link;
  const { tool } = rig.coordinates.work;
  const { description = '', diameter = 0 } = rig.profile.machine.tools[tool] ?? {};
  const move = rig.moveUnderWay;
  return {
    tool: { number: tool, description, diameter },
    chuck: chuckState(rig),
    spindle: rig.switchboard.spindle,
    measuredSpindleSpeed: status.spindleSpeed,
    programmedFeed: move && 'feed' in move ? move.feed : 0,
    actualFeed: status.speed * 60,
    overridePercent: rig.overridePercent,
    switches: rig.switches,
    inputs: status.inputs,
    outputs: status.outputs,
  };
}

function place(runs: Runs): Part<'loaded' | 'line' | 'innerLine' | 'pause' | 'jump' | 'interruption'> {
  const { job, history, loaded } = runs;
  const origin = job ? job.executor.line?.origin : runs.endedAt?.origin;
  let own = origin;
  while (own?.caller && own.file !== loaded?.program.source.name) own = own.caller;
  return {
    loaded: programStatus(runs),
    line: own?.line ?? 0,
    innerLine: origin && origin !== own ? { file: origin.file, line: origin.line } : undefined,
    pause: runs.pause,
    jump: runs.jump?.plan,
    interruption: !job && history?.brokenAt ? { file: history.file, line: history.brokenAt.line } : undefined,
  };
}

function programStatus({ loaded, job, endedAt, elapsedSeconds, completedRuns }: Runs): ProgramStatus | undefined {
  if (!loaded) return undefined;
  const finished = endedAt?.finished ?? false;
  const motionsDone = job?.executor.progress.motions ?? endedAt?.motions ?? 0;
  const totalSeconds = loaded.timeline?.totalSeconds;
  const done = finished ? totalSeconds : loaded.timeline?.secondsAt(motionsDone + (job?.executor.fraction ?? 0));
  const byTime = totalSeconds && done !== undefined ? done / totalSeconds : undefined;
  return {
    ...loaded.status,
    totalSeconds,
    secondsToGo: totalSeconds === undefined ? undefined : totalSeconds - (done ?? 0),
    elapsedSeconds,
    progress: finished ? 1 : (byTime ?? 0),
    motionsDone,
    finished,
    completedRuns,
  };
}
