import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type App, useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { AxisInputs, type AxisTexts, positionOf } from './axis-inputs.js';

type System = 'program' | 'relative';

export function setCoordinates({ dialogs }: App, system: System): Promise<unknown> {
  return dialogs.open((close) => <SetDialog system={system} close={close} />);
}

function SetDialog({ system, close }: { system: System; close: () => void }): JSX.Element {
  const { status, measure, operator, files } = useApp();
  const [texts, setTexts] = useState<AxisTexts>({});
  const position = positionOf(texts, measure.value);
  const submit = async (): Promise<void> => {
    if (position && (await operator.command({ kind: 'set-coordinates', system, position }))) close();
  };
  const actions = (
    <>
      <Button onPress={close}>Cancel</Button>
      <Button look="primary" disabled={!position}>
        Set
      </Button>
    </>
  );
  return (
    <Dialog title={`Set ${system} coordinates`} onClose={close} onSubmit={submit} actions={actions}>
      <p class="dim">
        Say where the tool is now. Nothing moves, and an empty axis keeps its value.
        {files.value.setup.machine.type === 'lathe' && ' X is a radius.'}
      </p>
      <AxisInputs
        texts={texts}
        onChange={setTexts}
        placeholder={(axis) => measure.value.format(status.value[system][axis], axis)}
      />
    </Dialog>
  );
}
