import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type App, useApp } from '../model/app.js';
import { parseNumber } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { NumberInput } from '../ui/number-input.js';

export function askForJump({ dialogs }: App): Promise<unknown> {
  return dialogs.open((close) => <JumpDialog close={close} />);
}

function JumpDialog({ close }: { close: () => void }): JSX.Element {
  const { operator, program } = useApp();
  const [lineText, setLineText] = useState(String(program.pickedLine.peek() ?? ''));
  const [turnText, setTurnText] = useState('1');
  const [line = 0, turn = 0] = [parseNumber(lineText), parseNumber(turnText)];
  const valid = [line, turn].every((count) => Number.isInteger(count) && count > 0);
  const submit = async (): Promise<void> => {
    if (await operator.command({ kind: 'jump', line, turn })) close();
  };
  const actions = (
    <>
      <Button onPress={close}>Cancel</Button>
      <Button look="primary" disabled={!valid}>
        Show the approach
      </Button>
    </>
  );
  return (
    <Dialog title="Jump to line" onClose={close} onSubmit={submit} actions={actions}>
      <div class="pairs">
        <NumberInput label="Line" prefix="Line" text={lineText} onText={setLineText} />
        <NumberInput label="Turn" prefix="Turn" text={turnText} onText={setTurnText} />
      </div>
      <p class="dim">
        In a loop or a subroutine, the turn says which time the line runs. Nothing moves until you start.
      </p>
    </Dialog>
  );
}
