import type { RunSwitches } from '@burin/controller';
import { CornerDownRight, RotateCcw } from 'lucide';
import type { JSX } from 'preact';
import { askForJump } from '../listing/jump-dialog.js';
import { useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { Check, type Options, Segments } from '../ui/choice.js';
import { Override } from './override.js';

const RUN_MODES: Options<boolean> = [
  [false, 'Continuous'],
  [true, 'Step'],
];

const TURNING = { clockwise: 'Clockwise', counterclockwise: 'Counterclockwise', off: 'Off' } as const;

export function GcodePanel(): JSX.Element {
  const app = useApp();
  const { operator, status } = app;
  const { switches, loaded } = status.value;
  const set = (change: Partial<RunSwitches>): unknown => operator.command({ kind: 'set-switches', ...change });
  const disabled = !operator.atLeisure.value;
  return (
    <fieldset class="panel" disabled={!operator.inControl.value}>
      <Gauges />
      <Override />
      <Segments
        label="Run mode"
        value={switches.singleStep}
        options={RUN_MODES}
        onChange={(singleStep) => set({ singleStep })}
      />
      <div class="pairs">
        <Check checked={switches.optionalLines} onChange={(optionalLines) => set({ optionalLines })}>
          Run optional lines
        </Check>
        <Check checked={switches.optionalStops} onChange={(optionalStops) => set({ optionalStops })}>
          Pause at M01
        </Check>
      </div>
      <div class="pairs last">
        <Button icon={RotateCcw} disabled={disabled} onPress={() => operator.command({ kind: 'reset' })}>
          Reset
        </Button>
        <Button icon={CornerDownRight} disabled={disabled || !loaded} onPress={() => askForJump(app)}>
          Jump to line…
        </Button>
      </div>
    </fieldset>
  );
}

function Gauges(): JSX.Element {
  const app = useApp();
  const { actualFeed, programmedFeed, spindle, measuredSpindleSpeed } = app.status.value;
  const measure = app.measure.value;
  const commanded = spindle.direction === 'off' ? 0 : spindle.speed;
  const feedNote =
    programmedFeed > 0 ? `Programmed ${measure.formatRate(programmedFeed)}` : actualFeed > 0 ? 'Rapid' : 'At rest';
  return (
    <div class="gauges">
      <div>
        <h3 class="caption">Feed</h3>
        <p>
          <b class="reading">{measure.formatRate(actualFeed)}</b> <span class="dim">{measure.units}/min</span>
        </p>
        <p class="dim reading">{feedNote}</p>
      </div>
      <div>
        <h3 class="caption">Spindle</h3>
        <p>
          <b class="reading">{Math.round(measuredSpindleSpeed ?? commanded)}</b> <span class="dim">rpm</span>
        </p>
        <p class="dim reading clipped">
          {TURNING[spindle.direction]}
          {measuredSpindleSpeed !== undefined && `, set to ${Math.round(spindle.speed)}`}
        </p>
      </div>
    </div>
  );
}
