import type { Axis } from '@burin/interpreter';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { countOf } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { Banner } from './banner.js';
import { useDismissal } from './use-dismissal.js';

export function HomingResult(): JSX.Element | null {
  const app = useApp();
  const { homing, activity } = app.status.value;
  const measure = app.measure.value;
  const dismiss = useDismissal(homing?.show && activity !== 'homing' ? JSON.stringify(homing) : undefined);
  // Good news need not be cleared by hand.
  useEffect(() => {
    if (activity !== undefined && homing?.adopted && homing.withinTolerance) dismiss?.();
  }, [activity]);
  if (!homing || !dismiss) return null;
  const offsets = (Object.entries(homing.discrepancy) as [Axis, number][]).map(
    ([axis, offset]) => `${measure.letter(axis)} ${measure.format(offset, axis)} ${measure.unit(axis)}`,
  );
  const actions = (
    <>
      <Button onPress={dismiss}>{homing.adopted ? 'Dismiss' : 'Keep the old zero'}</Button>
      {!homing.adopted && (
        <Button look="primary" onPress={() => app.operator.command({ kind: 'adopt-home' })}>
          Take the new zero
        </Button>
      )}
    </>
  );
  const title = homing.withinTolerance
    ? 'Home found.'
    : `Home is out of tolerance after ${countOf(homing.attempts, 'attempt')}.`;
  return (
    <Banner severity={homing.withinTolerance ? 'info' : 'warning'} title={title} actions={actions}>
      {offsets.length > 0 && `It lies ${offsets.join(', ')} from the old machine zero.`}
    </Banner>
  );
}
