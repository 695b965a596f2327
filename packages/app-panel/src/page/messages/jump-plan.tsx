import type { JSX } from 'preact';
import { start } from '../header/transport.js';
import { useApp } from '../model/app.js';
import { baseName } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { Banner } from './banner.js';
import { useDismissal } from './use-dismissal.js';

export function JumpPlan(): JSX.Element | null {
  const app = useApp();
  const { jump, state } = app.status.value;
  if (!jump || state === 'running') return null;
  const actions = (
    <>
      <Button onPress={() => app.operator.command({ kind: 'cancel-jump' })}>Cancel jump</Button>
      <Button look="go" onPress={() => start(app)}>
        Run from line {jump.line}
      </Button>
    </>
  );
  return (
    <Banner
      severity="info"
      title={`Jump to line ${jump.line}${jump.turn > 1 ? `, turn ${jump.turn}` : ''}.`}
      actions={actions}
    >
      <span class="dim">{jump.restores}</span>
      <ol aria-label="Approach">
        {jump.approach.map(({ description }, index) => (
          <li key={index}>{description}</li>
        ))}
      </ol>
    </Banner>
  );
}

export function Interruption(): JSX.Element | null {
  const { status, operator } = useApp();
  const { interruption, jump, state } = status.value;
  const title = interruption && `${baseName(interruption.file)} broke off at line ${interruption.line}.`;
  const dismiss = useDismissal(title);
  if (!title || !dismiss || jump || state !== 'idle') return null;
  const actions = (
    <>
      <Button look="quiet" onPress={dismiss}>
        Dismiss
      </Button>
      <Button onPress={() => operator.command({ kind: 'jump-to-interruption' })}>Plan the way back</Button>
    </>
  );
  return <Banner severity="info" title={title} actions={actions} />;
}
