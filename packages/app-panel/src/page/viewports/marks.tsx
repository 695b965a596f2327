import type { ControllerStatus } from '@burin/controller';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Box3, Vector3 } from 'three';
import { useApp } from '../model/app.js';
import { cornersOf, type Lens } from './lens.js';
import { onMachine, type Path, type Placement } from './path.js';

/** Smoothing and the chords of an arc keep the tool closer to its drawn move than this, in millimetres. */
const ON_PATH = 1;
const TRIAD_PIXELS = 22;

/** An axis without an envelope is given no extent. */
export function envelopeBox({ envelope }: ControllerStatus): Box3 | undefined {
  if (!envelope.x && !envelope.y && !envelope.z) return undefined;
  const end = (side: 'min' | 'max'): Vector3 => new Vector3(envelope.x?.[side], envelope.y?.[side], envelope.z?.[side]);
  return new Box3(end('min'), end('max'));
}

function edgesOf(box: Box3): Vector3[][] {
  const corners = cornersOf(box);
  return corners.flatMap((corner, at) => [1, 2, 4].flatMap((bit) => (at & bit ? [] : [[corner, corners[at | bit]]])));
}

export function Spot({ lens, at, kind }: { lens: Lens; at: Vector3; kind: string }): JSX.Element {
  const { x, y } = lens.toScreen(at.clone());
  return (
    <g class={kind} transform={`translate(${x} ${y})`} data-revision={lens.revision.value}>
      {kind === 'tool' && !lens.outlook.flat && <path class="cone" d="M0 0 -6 -20V-36H6V-20Z" />}
      {kind !== 'tool' && <path d="M-11 0H11M0 -11V11" />}
      <circle r={kind === 'tool' && !lens.outlook.flat ? 3 : 5.5} />
    </g>
  );
}

/** Shows which way the axes point. */
function Triad({ lens }: { lens: Lens }): JSX.Element {
  const turn = lens.camera.quaternion.clone().invert();
  return (
    <g class="triad" transform={`translate(44 ${lens.size.height - 36})`} data-revision={lens.revision.value}>
      {['X', 'Y', 'Z'].map((letter, index) => {
        const { x, y } = new Vector3().setComponent(index, TRIAD_PIXELS).applyQuaternion(turn);
        return (
          <g key={letter}>
            <path d={`M0 0L${x} ${-y}`} />
            <text x={x * 1.45} y={-y * 1.45}>
              {letter}
            </text>
          </g>
        );
      })}
    </g>
  );
}

export function Holes({ lens, path, done }: { lens: Lens; path: Path; done: number }): JSX.Element {
  const holes = useMemo(() => path.holes(), [path]);
  const dots = useMemo(
    () => holes.map((vertex) => `${lens.trace([[path.vertex(vertex)]])}h0`),
    [holes, lens.revision.value],
  );
  const drilled = holes.findLastIndex((vertex) => vertex <= done) + 1;
  return (
    <>
      <path class="holes" d={dots.slice(drilled).join('')} />
      <path class="holes done" d={dots.slice(0, drilled).join('')} />
    </>
  );
}

/** All that moves or changes while the path stays as it is. */
export function Marks({ lens, path, place }: { lens: Lens; path: Path | undefined; place: Placement }): JSX.Element {
  const app = useApp();
  const status = app.status.value;
  const { machine, work, loaded, homed, jump, line } = status;
  const revision = lens.revision.value;
  const pickedLine = jump ? jump.line : app.program.pickedLine.value;
  const stretches = useMemo(() => (pickedLine ? path?.stretchesOf(pickedLine) : undefined) ?? [], [path, pickedLine]);
  const picked = useMemo(() => lens.trace(stretches), [stretches, revision]);
  const tool = place(machine);
  const underWay = loaded && line > 0 && !loaded.finished && status.state !== 'idle';
  const behind = (underWay && path?.stretchBehind(loaded.motionsDone, tool, ON_PATH)) || [];
  const approach = jump ? [tool, ...jump.approach.flatMap(({ to }) => (to ? [place(to)] : []))] : [];
  const envelope = place === onMachine ? envelopeBox(status) : undefined;
  return (
    <svg class="marks" aria-hidden="true">
      {envelope && <path class="envelope" d={lens.trace(edgesOf(envelope))} />}
      {path && lens.outlook.flat && lens.outlook.plane[1] === 'y' && (
        <Holes lens={lens} path={path} done={path.vertexAfter(loaded?.motionsDone ?? 0)} />
      )}
      <path class="behind" d={lens.trace([behind])} />
      <path class="picked" d={picked} />
      <path class="approach" d={lens.trace([approach])} />
      {homed && place === onMachine && <Spot lens={lens} at={new Vector3()} kind="machine-zero" />}
      <Spot lens={lens} at={onMachine(work.programZero)} kind="program-zero" />
      <Spot lens={lens} at={tool} kind="tool" />
      {!lens.outlook.flat && <Triad lens={lens} />}
    </svg>
  );
}
