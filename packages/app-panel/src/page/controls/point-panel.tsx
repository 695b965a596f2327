import type { CoordinateSystem, PointMoveRate } from '@burin/controller';
import type { Point } from '@burin/interpreter';
import { Crosshair } from 'lucide';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { focusHold } from '../header/transport.js';
import { useApp } from '../model/app.js';
import { type Measure, parseNumber } from '../model/measure.js';
import { AxisInputs, type AxisTexts, positionOf } from '../readouts/axis-inputs.js';
import { Button } from '../ui/button.js';
import { type Options, Segments, Select } from '../ui/choice.js';
import { NumberInput } from '../ui/number-input.js';

type System = CoordinateSystem | 'incremental';

interface RateTexts {
  readonly rapid: boolean;
  readonly linear: string;
  readonly rotary: string;
}

const SYSTEMS: Options<System> = [
  ['program', 'Program'],
  ['machine', 'Machine'],
  ['relative', 'Relative'],
  ['incremental', 'Incremental'],
];

const RATE_MODES: Options<boolean> = [
  [true, 'Rapid'],
  [false, 'Feedrate'],
];

function rateOf({ rapid, linear, rotary }: RateTexts, measure: Measure): PointMoveRate | undefined {
  if (rapid) return {};
  const [feed = 0, rotaryFeed = 0] = [parseNumber(linear), parseNumber(rotary)];
  return feed > 0 && rotaryFeed > 0 ? { feed: feed * measure.scale(), rotaryFeed } : undefined;
}

export function PointPanel(): JSX.Element {
  const { status, layout, operator, files, measure } = useApp();
  const { point_feedrate, rotary_point_feedrate } = files.value.setup.motion;
  const [system, setSystem] = useState<System>('program');
  const [texts, setTexts] = useState<AxisTexts>({});
  const [rates, setRates] = useState({ rapid: false, linear: `${point_feedrate}`, rotary: `${rotary_point_feedrate}` });
  const names = ['Any point', ...status.value.points.map(({ name }) => name)];
  const named = status.value.points[layout.point.value - 1];
  const position = named ? named.position : positionOf(texts, measure.value);
  const rate = rateOf(rates, measure.value);
  const move = (): void => {
    if (!position || !rate) return;
    focusHold();
    const target = named
      ? ({ kind: 'move-to-point', name: named.name } as const)
      : ({ kind: 'move-to', position, system } as const);
    void operator.command({ ...target, ...rate });
  };
  return (
    <fieldset class="panel" disabled={!operator.atLeisure.value}>
      <div class="pairs">
        <Select
          label="Point"
          value={named ? layout.point.value : 0}
          options={[...names.entries()]}
          onChange={(index) => (layout.point.value = index)}
        />
        {!named && <Select label="Coordinate system" value={system} options={SYSTEMS} onChange={setSystem} />}
      </div>
      {named ? (
        <Destination position={named.position} />
      ) : (
        <div class="pairs">
          <AxisInputs texts={texts} onChange={setTexts} placeholder={() => 'stays'} />
        </div>
      )}
      <Rates rates={rates} onChange={setRates} />
      <Button class="large last" look="go" icon={Crosshair} disabled={!position || !rate} onPress={move}>
        Move
      </Button>
    </fieldset>
  );
}

function Destination({ position }: { position: Point | undefined }): JSX.Element {
  const app = useApp();
  const { axes, machine, program } = app.status.value;
  const measure = app.measure.value;
  if (!position) return <p class="dim">This point is not known yet.</p>;
  const words = axes.map(
    (axis) => `${measure.letter(axis)} ${measure.format(position[axis] - machine[axis] + program[axis], axis)}`,
  );
  return (
    <p>
      <span class="dim">In program coordinates</span>
      <br />
      <b>{words.join('\u2003')}</b>
    </p>
  );
}

function Rates({ rates, onChange }: { rates: RateTexts; onChange: (rates: RateTexts) => void }): JSX.Element {
  const { units, axes } = useApp().files.value.setup;
  return (
    <div class="pairs">
      <Segments
        label="Rate mode"
        value={rates.rapid}
        options={RATE_MODES}
        onChange={(rapid) => onChange({ ...rates, rapid })}
      />
      <fieldset class="row" disabled={rates.rapid}>
        <NumberInput
          label="Linear feedrate"
          unit={`${units}/min`}
          text={rates.linear}
          onText={(linear) => onChange({ ...rates, linear })}
        />
      </fieldset>
      {axes.a?.type === 'rotary' && (
        <fieldset style={{ gridColumn: '2' }} disabled={rates.rapid}>
          <NumberInput
            label="Rotary feedrate"
            unit="°/min"
            text={rates.rotary}
            onText={(rotary) => onChange({ ...rates, rotary })}
          />
        </fieldset>
      )}
    </div>
  );
}
