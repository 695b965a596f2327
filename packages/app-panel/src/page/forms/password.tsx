import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type App, useApp } from '../model/app.js';
import type { Close, Dialogs } from '../model/dialogs.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';

/** True once the server has taken the password. */
export async function askPassword(dialogs: Dialogs): Promise<boolean> {
  return (await dialogs.open<true>((close) => <UnlockDialog close={close} />)) === true;
}

export async function changePassword({ dialogs, access }: App): Promise<void> {
  const { hasPassword, unlocked } = access.value;
  if (hasPassword && !unlocked && !(await askPassword(dialogs))) return;
  await dialogs.open((close) => <NewPasswordDialog close={close} />);
}

function PasswordInput({
  label,
  text,
  onText,
}: {
  label: string;
  text: string;
  onText: (text: string) => void;
}): JSX.Element {
  return (
    <input
      class="text-input"
      type="password"
      aria-label={label}
      placeholder={label}
      maxLength={256}
      autocomplete="off"
      value={text}
      onInput={({ currentTarget }) => onText(currentTarget.value)}
    />
  );
}

function UnlockDialog({ close }: { close: Close<true> }): JSX.Element {
  const { link } = useApp();
  const [password, setPassword] = useState('');
  const [error, setError] = useState('');
  const submit = async (): Promise<void> => {
    const answer = await link.ask({ kind: 'unlock', password });
    setPassword('');
    if (answer.ok) close(true);
    else setError(answer.error);
  };
  const actions = (
    <>
      <Button onPress={close}>Cancel</Button>
      <Button look="primary">Unlock</Button>
    </>
  );
  return (
    <Dialog title="That needs the password" onClose={close} onSubmit={submit} actions={actions}>
      <PasswordInput label="Password" text={password} onText={setPassword} />
      {error ? <p class="fault">{error}</p> : <p class="dim">It unlocks this page for a quarter of an hour.</p>}
    </Dialog>
  );
}

function NewPasswordDialog({ close }: { close: Close }): JSX.Element {
  const { operator, access } = useApp();
  const [password, setPassword] = useState('');
  const [again, setAgain] = useState('');
  const set = async (to: string): Promise<void> => {
    if (await operator.request({ kind: 'set-password', password: to })) close();
  };
  const actions = (
    <>
      {access.value.hasPassword && <Button onPress={() => set('')}>Remove the password</Button>}
      <Button look="primary" disabled={password === '' || password !== again}>
        Set password
      </Button>
    </>
  );
  return (
    <Dialog title="Set the password" onClose={close} onSubmit={() => set(password)} actions={actions}>
      <PasswordInput label="New password" text={password} onText={setPassword} />
      <PasswordInput label="The same again" text={again} onText={setAgain} />
      <p class="dim">Choose what it protects under Setup, Security. Save the setup to keep it.</p>
    </Dialog>
  );
}
