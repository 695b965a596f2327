import './help.css';
import { version } from '../../../package.json';
import type { App } from '../model/app.js';
import { Dialog } from '../ui/dialog.js';

const KEYS = [
  ['Any key', 'Hold, while the machine moves. Shift and Ctrl alone do nothing.'],
  ['Ctrl .', 'Stop'],
  ['Ctrl Enter', 'Start or resume. In the editor: update the toolpath.'],
  ['Ctrl ↑ ↓', 'Feed override, also while the machine moves'],
  ['Alt G J P H A', 'The G-code, Jog, Point, Home and Aux panels'],
  ['← → ↑ ↓', 'Jog panel: jog as the buttons lie'],
  ['PgUp PgDn', 'Jog panel: jog Z'],
  ['[ ]', 'Jog panel: jog the fourth axis'],
  ['Shift 1…8', 'Choose a point'],
  ['Ctrl 1…9', 'Aux panel: switch outputs 1 to 9'],
  ['Ctrl Shift 0…6', 'Aux panel: switch outputs 10 to 16'],
  ['Alt T M', 'Fit the toolpath, or the machine'],
  ['Ctrl O E S', 'Open, edit and save a program'],
  ['Alt N', 'New program'],
] as const;

const COLOURS = [
  ['path', 'To be cut'],
  ['rapid', 'Rapid'],
  ['done', 'Done'],
  ['picked', 'Picked line, or the approach to it'],
  ['tool', 'Tool'],
  ['program-zero', 'Program zero'],
  ['machine-zero', 'Machine zero and envelope'],
] as const;

export function showKeys({ dialogs }: App): Promise<unknown> {
  return dialogs.open((close) => (
    <Dialog title="Keys and colours" size="medium" onClose={close}>
      <dl class="key-list">
        {KEYS.map(([keys, meaning]) => (
          <div key={keys}>
            <dt>{keys}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <ul class="legend">
        {COLOURS.map(([name, meaning]) => (
          <li key={name} class={name}>
            {meaning}
          </li>
        ))}
      </ul>
    </Dialog>
  ));
}

export function showAbout({ dialogs }: App): Promise<unknown> {
  return dialogs.open((close) => (
    <Dialog title={`Burin ${version}`} onClose={close}>
      <p>A CNC control system, under the MIT licence. The manual is in the docs folder of its source.</p>
      <p>Hold and Stop are software. They are no substitute for an emergency stop that cuts the power.</p>
      <a href="/licenses.txt" target="_blank" rel="noreferrer">
        Licences of the libraries in this page
      </a>
    </Dialog>
  ));
}
