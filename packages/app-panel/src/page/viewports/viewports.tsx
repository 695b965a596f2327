import './viewports.css';
import type { ControllerStatus } from '@burin/controller';
import type { Point } from '@burin/interpreter';
import { Maximize, Route } from 'lucide';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Box3, Vector3 } from 'three';
import { useApp } from '../model/app.js';
import { type FitRequest, VIEWPORT_NAMES } from '../model/layout.js';
import { Button } from '../ui/button.js';
import { envelopeBox, Marks } from './marks.js';
import { outlookOf, type SpaceView } from './outlook.js';
import { onMachine, onRotaryPart, Path, type Placement } from './path.js';
import { Scene } from './scene.js';
import { ZBar } from './z-bar.js';

/** Millimetres round program zero, where neither a toolpath nor an envelope gives a size. */
const BARE_EXTENT = 100;

/** Keeps an object the same for as long as its content is. */
function useStable<Value>(value: Value): Value {
  return useMemo(() => value, [JSON.stringify(value)]);
}

function boxFor(fit: FitRequest, path: Path | undefined, status: ControllerStatus): Box3 {
  const toolpath = path && !path.bounds.isEmpty() ? path.bounds : undefined;
  const bare = new Box3().expandByPoint(onMachine(status.work.programZero)).expandByScalar(BARE_EXTENT);
  const machine = envelopeBox(status) ?? bare.union(toolpath ?? bare);
  if (fit.to === 'machine' || !toolpath) return machine;
  const approach = status.jump?.approach.flatMap(({ to }) => (to ? [onMachine(to)] : [])) ?? [];
  const zero = onMachine(status.work.programZero);
  const isNear = toolpath.distanceToPoint(zero) < toolpath.min.distanceTo(toolpath.max) / 2;
  return new Box3()
    .setFromPoints(isNear ? [zero, ...approach] : approach)
    .union(toolpath)
    .expandByVector(new Vector3(0.1, 0.1, 0.1));
}

export function Viewports(): JSX.Element {
  const { layout, program, files } = useApp();
  const drawing = program.drawing.value;
  const path = useMemo(() => drawing && new Path(drawing), [drawing]);
  const shown = layout.viewports.value;
  const views = shown.filter((view) => view !== 'z');
  const { type, lathe_tool } = files.value.setup.machine;
  return (
    <div class="viewports card">
      <div class={`scenes count-${views.length}`}>
        {views.map((view) => (
          <MachineScene key={view + type + lathe_tool} view={view} machinePath={path} />
        ))}
        <DrawingState />
        <div class="fits">
          <Button icon={Route} label="Fit toolpath" onPress={() => (layout.fit.value = { to: 'toolpath' })} />
          <Button icon={Maximize} label="Fit machine" onPress={() => (layout.fit.value = { to: 'machine' })} />
        </div>
      </div>
      {shown.includes('z') && <ZBar path={path} />}
    </div>
  );
}

function DrawingState(): JSX.Element | null {
  const { progress, fault, drawing } = useApp().program;
  if (fault.value !== undefined) return <p class="drawing-state fault">The toolpath cannot be shown. {fault.value}</p>;
  if (progress.value === undefined) {
    if (drawing.value?.truncated) {
      return <p class="drawing-state">Only the first part of so long a toolpath is drawn.</p>;
    }
    return drawing.value?.faultless === false ? (
      <p class="drawing-state">Lines with errors may be missing here.</p>
    ) : null;
  }
  return (
    <div class="drawing-state row">
      Drawing
      <progress aria-label="Drawing" value={progress.value} />
    </div>
  );
}

function usePlacement(view: SpaceView, zero: Point): Placement {
  const { files, measure } = useApp();
  const axis = useStable(files.value.setup.gcode.rotary_axis);
  const scale = measure.value.scale();
  return useMemo(() => {
    if (view !== '3d-rotary') return onMachine;
    const through = { x: zero.x + axis.x * scale, y: zero.y + axis.y * scale, z: zero.z + axis.z * scale, a: zero.a };
    return onRotaryPart(axis.along, through);
  }, [view, axis, scale, zero]);
}

function MachineScene({ view, machinePath }: { view: SpaceView; machinePath: Path | undefined }): JSX.Element {
  const { layout, program, files, ...app } = useApp();
  const status = app.status.value;
  const zero = useStable(status.work.programZero);
  const place = usePlacement(view, useStable(machinePath?.drawing.zero ?? zero));
  const path = useMemo(
    () => (place === onMachine ? machinePath : machinePath && new Path(machinePath.drawing, place)),
    [machinePath, place],
  );
  const fit = layout.fit.value;
  const name = status.loaded?.name;
  return (
    <Scene
      name={VIEWPORT_NAMES[view]}
      outlook={outlookOf(view, files.value.setup.machine)}
      path={path}
      zero={zero}
      box={useStable(boxFor(fit, path, status))}
      fitKey={useMemo(() => ({}), [fit, name])}
      doneVertex={path?.vertexAfter(status.loaded?.motionsDone ?? 0)}
      onPick={(line) => (program.pickedLine.value = line)}
      marks={(lens) => <Marks lens={lens} path={path} place={place} />}
    />
  );
}
