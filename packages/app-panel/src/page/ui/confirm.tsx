import type { Dialogs } from '../model/dialogs.js';
import { Button } from './button.js';
import { Dialog } from './dialog.js';

interface Question {
  readonly title: string;
  readonly text: string;
  /** The name of the button that goes ahead. */
  readonly action: string;
  /** Going ahead loses something. */
  readonly danger?: boolean;
}

export async function confirm(dialogs: Dialogs, { title, text, action, danger }: Question): Promise<boolean> {
  const agreed = await dialogs.open<true>((close) => (
    <Dialog
      title={title}
      onClose={close}
      onSubmit={() => close(true)}
      actions={
        <>
          <Button onPress={close}>Cancel</Button>
          <Button look={danger ? 'danger' : 'primary'}>{action}</Button>
        </>
      }
    >
      <p>{text}</p>
    </Dialog>
  ));
  return agreed === true;
}
