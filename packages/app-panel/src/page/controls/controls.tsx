import './controls.css';
import type { JSX } from 'preact';
import { useApp } from '../model/app.js';
import { keysOf, PANEL_NAMES, type PanelName } from '../model/layout.js';
import { AuxPanel } from './aux-panel.js';
import { GcodePanel } from './gcode-panel.js';
import { HomePanel } from './home-panel.js';
import { JogPanel } from './jog-panel.js';
import { PointPanel } from './point-panel.js';

const PANELS: Readonly<Record<PanelName, () => JSX.Element>> = {
  gcode: GcodePanel,
  jog: JogPanel,
  point: PointPanel,
  home: HomePanel,
  aux: AuxPanel,
};

export function Controls(): JSX.Element {
  const { panel } = useApp().layout;
  const Panel = PANELS[panel.value];
  return (
    <div class="controls card">
      <div role="tablist" aria-label="Control panels">
        {keysOf(PANEL_NAMES).map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={panel.value === name}
            onClick={() => (panel.value = name)}
          >
            {PANEL_NAMES[name]}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label={PANEL_NAMES[panel.value]}>
        <Panel />
      </div>
    </div>
  );
}
