import type { InputSettings } from '@burin/config-files';
import type { JSX } from 'preact';
import { outputName } from '../controls/aux-panel.js';
import { type App, useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';

function inputName(input: InputSettings | undefined, line: number): string {
  if (!input) return `Input ${line}`;
  const role = input.function.replace('home-limit', 'home/limit').replace('-', ' ');
  return input.description || `${input.location?.toUpperCase() ?? ''} ${role}`.trim();
}

/** What is on and what is tripped, at a glance. */
export function ActiveSignals(): JSX.Element {
  const app = useApp();
  const { inputs, outputs } = app.status.value;
  const { setup } = app.files.value;
  return (
    <button type="button" class="active-signals" title="Inputs and spindle speed" onClick={() => showSignals(app)}>
      <Lamps name="Outputs" none="All off" lit={outputs.map((line) => outputName(app, line))} />
      <Lamps name="Inputs" none="None tripped" lit={inputs.map((line) => inputName(setup.inputs[line], line))} />
    </button>
  );
}

function Lamps({ name, none, lit }: { name: string; none: string; lit: readonly string[] }): JSX.Element {
  return (
    <span class="lamps">
      <span class="dim">{name}</span>
      {lit.length === 0 && <span class="reading">{none}</span>}
      {lit.map((text, index) => (
        <span key={index} class="lamp lit reading clipped">
          {text}
        </span>
      ))}
    </span>
  );
}

export function showSignals({ dialogs }: App): Promise<unknown> {
  return dialogs.open((close) => (
    <Dialog title="Inputs and spindle speed" size="medium" onClose={close}>
      <Signals />
    </Dialog>
  ));
}

function Signals(): JSX.Element {
  const { status, files, operator } = useApp();
  const { inputs, board, spindle, measuredSpindleSpeed } = status.value;
  const settings = files.value.setup.inputs;
  const lines = [...new Set([...Object.keys(settings).map(Number), ...inputs])].sort((a, b) => a - b);
  return (
    <div class="signal-list">
      {lines.length === 0 && <p class="dim">The setup lists no input lines.</p>}
      {lines.map((line) => {
        const tripped = inputs.includes(line);
        return (
          <div key={line} class="row">
            <small class="dim">{line}</small>
            <span class="grow clipped">{inputName(settings[line], line)}</span>
            <span class={`lamp reading ${tripped ? 'lit' : ''}`}>{tripped ? 'Tripped' : 'Normal'}</span>
            {board === 'virtual' && (
              <Button
                disabled={!operator.inControl.value}
                onPress={() => operator.request({ kind: 'set-input', line, tripped: !tripped })}
              >
                {tripped ? 'Release' : 'Trip'}
              </Button>
            )}
          </div>
        );
      })}
      <div class="row">
        <b class="grow">Spindle</b>
        <span class="reading">
          {spindle.direction === 'off' ? 'Off' : `Set to ${Math.round(spindle.speed)} rpm`}
          {measuredSpindleSpeed === undefined
            ? ', no encoder'
            : `, measured at ${Math.round(measuredSpindleSpeed)} rpm`}
        </span>
      </div>
    </div>
  );
}
