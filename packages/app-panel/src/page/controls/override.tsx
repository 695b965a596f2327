import { Minus, Plus } from 'lucide';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type App, useApp, useStatus } from '../model/app.js';
import { parseNumber } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { NumberInput } from '../ui/number-input.js';

/** Goes to the next round figure: by tens, and by twos below ten. */
export function nudgeOverride({ status, operator }: App, direction: 1 | -1): Promise<boolean> {
  const now = status.peek().overridePercent;
  const step = now + direction < 10 ? 2 : 10;
  const next = step * (direction > 0 ? Math.floor(now / step) + 1 : Math.ceil(now / step) - 1);
  return operator.command({ kind: 'override', percent: Math.min(9999, Math.max(2, next)) });
}

export function Override(): JSX.Element {
  const app = useApp();
  const percent = useStatus((status) => status.overridePercent);
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const wanted = parseNumber(typed ?? '');
    if (wanted !== undefined && (await app.operator.command({ kind: 'override', percent: wanted }))) {
      setTyped(undefined);
    }
  };
  return (
    <form
      class={`override row ${percent === 100 ? '' : 'changed'}`}
      onSubmit={submit}
      onFocusOut={() => setTyped(undefined)}
    >
      <span>Override</span>
      <Button icon={Minus} label="Slower" onPress={() => nudgeOverride(app, -1)} />
      <NumberInput label="Feed override" unit="%" text={typed ?? String(percent)} onText={setTyped} />
      <Button icon={Plus} label="Faster" onPress={() => nudgeOverride(app, 1)} />
      <Button onPress={() => app.operator.command({ kind: 'override', percent: 100 })}>100%</Button>
    </form>
  );
}
