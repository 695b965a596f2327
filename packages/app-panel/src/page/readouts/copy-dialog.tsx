import type { CoordinateSystem } from '@burin/controller';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type App, useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { Check, Select } from '../ui/choice.js';
import { Dialog } from '../ui/dialog.js';
import type { CopyTarget } from './copy-targets.js';

export function copyPosition({ dialogs }: App, system: CoordinateSystem, target: CopyTarget): Promise<unknown> {
  return dialogs.open((close) => <CopyDialog system={system} target={target} close={close} />);
}

function CopyDialog(props: { system: CoordinateSystem; target: CopyTarget; close: () => void }): JSX.Element {
  const { system, target, close } = props;
  const { status, measure, operator } = useApp();
  const [slot, setSlot] = useState(target.firstSlot);
  const [chosen, setChosen] = useState([...target.firstFields]);
  const submit = async (): Promise<void> => {
    if (await operator.command(target.command(slot, chosen))) close();
  };
  const actions = (
    <>
      <Button onPress={close}>Cancel</Button>
      <Button look="primary" disabled={chosen.length === 0}>
        Copy
      </Button>
    </>
  );
  return (
    <Dialog title={`Copy to a ${target.name}`} onClose={close} onSubmit={submit} actions={actions}>
      <Select label={target.name} value={slot} options={target.slots} onChange={setSlot} />
      <div>
        {target.fields.map(({ key, name, axis }) => (
          <div key={key} class="row">
            <Check
              checked={chosen.includes(key)}
              onChange={(on) => setChosen(on ? [...chosen, key] : chosen.filter((k) => k !== key))}
            >
              {name}
            </Check>
            <span class="grow" />
            <b class="reading">{measure.value.format(status.value[system][axis], axis)}</b>
            <span class="dim">{measure.value.unit(axis)}</span>
          </div>
        ))}
      </div>
      <p class="dim">
        These are {system} coordinates. They take effect at once; save the {target.document} to keep them.
      </p>
    </Dialog>
  );
}
