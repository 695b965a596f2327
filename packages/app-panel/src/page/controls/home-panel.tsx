import type { Axis } from '@burin/interpreter';
import { House } from 'lucide';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { focusHold } from '../header/transport.js';
import { useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { Check } from '../ui/choice.js';

export function HomePanel(): JSX.Element {
  const { status, operator, measure, files } = useApp();
  const { axes, homed } = status.value;
  const [skipped, setSkipped] = useState<readonly Axis[]>([]);
  const chosen = axes.filter((axis) => !skipped.includes(axis));
  const all = chosen.length === axes.length;
  const seek = (): void => {
    focusHold();
    void operator.command({ kind: 'home', axes: all ? undefined : chosen });
  };
  return (
    <fieldset class="panel" disabled={!operator.atLeisure.value}>
      <div class="home-axes">
        <div class="row">
          <Check checked={all} onChange={(on) => setSkipped(on ? [] : axes)}>
            All
          </Check>
          <span class="dim reading">{homed ? 'Machine zero is set' : 'Machine zero is not set'}</span>
        </div>
        {axes.map((axis) => (
          <div key={axis} class="row">
            <Check
              checked={chosen.includes(axis)}
              onChange={(on) => setSkipped(on ? skipped.filter((a) => a !== axis) : [...skipped, axis])}
            >
              {measure.value.letter(axis)}
            </Check>
            <span class="dim">Homes at its {files.value.setup.axes[axis]?.home_end} end</span>
          </div>
        ))}
      </div>
      <Button class="large last" look="go" icon={House} disabled={chosen.length === 0} onPress={seek}>
        Seek home
      </Button>
    </fieldset>
  );
}
