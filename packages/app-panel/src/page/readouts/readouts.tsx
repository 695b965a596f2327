import './readouts.css';
import type { ControllerStatus } from '@burin/controller';
import type { Axis } from '@burin/interpreter';
import { Ellipsis } from 'lucide';
import type { JSX, TargetedMouseEvent } from 'preact';
import { useApp } from '../model/app.js';
import { keysOf, READOUT_NAMES, type ReadoutName } from '../model/layout.js';
import type { Measure } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { Menu } from '../ui/menu.js';
import { coordinateItems } from './coordinate-items.js';
import { setCoordinates } from './set-dialog.js';
import { zero } from './zero.js';

function reading(status: ControllerStatus, measure: Measure, name: ReadoutName, axis: Axis): string {
  return name === 'machine' && !status.homed ? 'N/A' : measure.format(status[name][axis], axis);
}

function openMenu(event: TargetedMouseEvent<HTMLElement>): void {
  event.preventDefault();
  event.currentTarget.querySelector<HTMLElement>('[aria-haspopup]')?.click();
}

/** One readout is large, and the other three stand beneath it. */
export function Readouts(): JSX.Element {
  const { layout } = useApp();
  const large = layout.largeReadout.value;
  const all = layout.allReadouts.value;
  return (
    <div class={`readouts card ${all ? '' : 'alone'}`}>
      <LargeReadout name={large} />
      {all && (
        <div class="small-readouts">
          {keysOf(READOUT_NAMES).map((name) => name !== large && <SmallReadout key={name} name={name} />)}
        </div>
      )}
    </div>
  );
}

function LargeReadout({ name }: { name: ReadoutName }): JSX.Element {
  const app = useApp();
  const { status, layout, operator } = app;
  const disabled = !operator.atLeisure.value;
  const settable = name === 'program' || name === 'relative';
  const toggleAlone = (): unknown => (layout.allReadouts.value = !layout.allReadouts.value);
  return (
    <section class="large-readout" aria-label={`${READOUT_NAMES[name]} coordinates`} onContextMenu={openMenu}>
      <header class="row">
        <h2 class="caption grow">{READOUT_NAMES[name]}</h2>
        {settable && (
          <Button look="quiet" disabled={disabled} onPress={() => setCoordinates(app, name)}>
            Set…
          </Button>
        )}
        {name !== 'distanceToGo' && (
          <Button look="quiet" disabled={disabled} onPress={() => zero(app, name)}>
            Zero all
          </Button>
        )}
        <ReadoutMenu name={name} />
      </header>
      {status.value.axes.map((axis) => (
        <div key={axis} class="axis">
          <AxisReading name={name} axis={axis} onDoubleClick={toggleAlone} />
          {settable && (
            <Button
              label={`Zero ${app.measure.value.letter(axis)}`}
              disabled={disabled}
              onPress={() => zero(app, name, [axis])}
            >
              0
            </Button>
          )}
        </div>
      ))}
    </section>
  );
}

function AxisReading(props: { name: ReadoutName; axis: Axis; onDoubleClick: () => void }): JSX.Element {
  const { name, axis, onDoubleClick } = props;
  const app = useApp();
  const [status, measure] = [app.status.value, app.measure.value];
  const isRadius = app.files.value.setup.machine.type === 'lathe' && axis === 'x' && name === 'program';
  return (
    <>
      <b>{measure.letter(axis)}</b>
      {isRadius && <span class="diameter reading">Ø {measure.format(status.program.x * 2)}</span>}
      <output
        class="reading"
        aria-live="off"
        aria-label={`${READOUT_NAMES[name]} ${measure.letter(axis)}`}
        onDblClick={onDoubleClick}
      >
        {reading(status, measure, name, axis)}
      </output>
      <span class="unit">{measure.unit(axis)}</span>
    </>
  );
}

function SmallReadout({ name }: { name: ReadoutName }): JSX.Element {
  const app = useApp();
  const [status, measure] = [app.status.value, app.measure.value];
  return (
    <section aria-label={`${READOUT_NAMES[name]} coordinates`} onContextMenu={openMenu}>
      <header class="row">
        <button
          type="button"
          class="caption grow"
          title="Show large"
          onClick={() => (app.layout.largeReadout.value = name)}
        >
          {READOUT_NAMES[name]}
        </button>
        <ReadoutMenu name={name} />
      </header>
      {status.axes.map((axis) => (
        <div key={axis} class="axis">
          <b>{measure.letter(axis)}</b>
          <output class="reading" aria-live="off" aria-label={`${READOUT_NAMES[name]} ${measure.letter(axis)}`}>
            {reading(status, measure, name, axis)}
          </output>
        </div>
      ))}
    </section>
  );
}

function ReadoutMenu({ name }: { name: ReadoutName }): JSX.Element | null {
  const app = useApp();
  if (name === 'distanceToGo') return null;
  return <Menu name={`${READOUT_NAMES[name]} actions`} icon={Ellipsis} groups={() => coordinateItems(app, name)} />;
}
