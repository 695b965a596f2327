import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { saveDocument } from '../forms/documents.js';
import { useApp, useStatus } from '../model/app.js';
import { toolOptions } from '../tool/tool-box.js';
import { Button } from '../ui/button.js';
import { Select } from '../ui/choice.js';
import { confirm } from '../ui/confirm.js';
import { Banner } from './banner.js';
import { HomingResult } from './homing-result.js';
import { Interruption, JumpPlan } from './jump-plan.js';
import { useDismissal } from './use-dismissal.js';

const PAUSE_TITLES = {
  program: 'Paused by M00.',
  optional: 'Paused by M01.',
  'tool-change': 'Change the tool.',
} as const;

export function Messages(): JSX.Element {
  const { operator } = useApp();
  return (
    <>
      <NoSignal />
      <div class="messages">
        <Access />
        <fieldset disabled={!operator.inControl.value}>
          <Alarm />
          <SafetyNotice />
          <ToolInDoubt />
          <Failure />
          <Pause />
          <HomingResult />
          <JumpPlan />
          <Interruption />
          <Unsaved which="setup" />
          <Unsaved which="tooling" />
        </fieldset>
      </div>
    </>
  );
}

/** It lies over the rest, since making room for it would have a struggling computer paint every viewport again. */
function NoSignal(): JSX.Element | null {
  if (useApp().link.live.value) return null;
  return (
    <div class="no-signal">
      <Banner severity="error" title="No signal from the machine.">
        It may still be moving, and Hold and Stop may not reach it. If the panel was restarted, open its new address.
      </Banner>
    </div>
  );
}

function Access(): JSX.Element | null {
  const { access, operator, dialogs } = useApp();
  const { control } = access.value;
  if (control === 'mine') return null;
  const take = async (): Promise<void> => {
    const text = 'Someone may be working at the machine. Their browser will only watch from then on.';
    if (control === 'other' && !(await confirm(dialogs, { title: 'Take control?', text, action: 'Take control' }))) {
      return;
    }
    await operator.request({ kind: 'take-control' });
  };
  return (
    <Banner severity="info" title="Watching." actions={<Button onPress={take}>Take control</Button>}>
      {control === 'other' ? 'Another browser is in control.' : 'No browser is in control.'} Hold and Stop work from
      here.
    </Banner>
  );
}

function Alarm(): JSX.Element | null {
  const { operator } = useApp();
  const message = useStatus((status) => status.alarm?.message);
  const trust = useStatus((status) => status.positionTrust);
  const doubt = trust === 'lost' ? 'The position is lost.' : 'The motors may have slipped.';
  if (message === undefined) {
    return trust === 'exact' ? null : (
      <Banner severity="warning" title={doubt}>
        Home the machine before you cut.
      </Banner>
    );
  }
  const clear = <Button onPress={() => operator.command({ kind: 'clear-alarm' })}>Clear alarm</Button>;
  return (
    <Banner severity="error" title={message} actions={clear}>
      {trust !== 'exact' && doubt}
    </Banner>
  );
}

function SafetyNotice(): JSX.Element | null {
  const { operator, dialogs } = useApp();
  const text = useStatus((status) => status.safetyNotice);
  if (text === undefined) return null;
  const read = async (): Promise<void> => {
    const agreed = await confirm(dialogs, { title: 'Safety first', text, action: 'Agree' });
    if (agreed) await operator.command({ kind: 'accept-safety-notice' });
  };
  return (
    <Banner
      severity="warning"
      title="A real machine is connected."
      actions={
        <Button look="primary" onPress={read}>
          Read the safety notice
        </Button>
      }
    >
      Nothing moves until you have agreed to the safety notice.
    </Banner>
  );
}

function ToolInDoubt(): JSX.Element | null {
  const app = useApp();
  const [tool, setTool] = useState(0);
  if (!useStatus((status) => status.toolInDoubt)) return null;
  const actions = (
    <>
      <Select label="Tool in the spindle" value={tool} options={toolOptions(app)} onChange={setTool} />
      <Button onPress={() => app.operator.command({ kind: 'declare-tool', tool })}>Confirm</Button>
    </>
  );
  return (
    <Banner severity="error" title="A tool change was broken off." actions={actions}>
      Look at the spindle, and say which tool is in it.
    </Banner>
  );
}

function Failure(): JSX.Element | null {
  const error = useStatus(({ failure, alarm }) => (alarm ? undefined : failure?.error));
  const dismiss = useDismissal(error);
  if (error === undefined || !dismiss) return null;
  return <Banner severity="error" title={error} actions={<Button onPress={dismiss}>Dismiss</Button>} />;
}

function Pause(): JSX.Element | null {
  const reason = useStatus((status) => status.pause?.reason);
  const message = useStatus((status) => status.pause?.message);
  if (reason === undefined || reason === 'step') return null;
  return (
    <Banner severity="warning" title={PAUSE_TITLES[reason]}>
      <span class="large">{message}</span>
    </Banner>
  );
}

function Unsaved({ which }: { which: 'setup' | 'tooling' }): JSX.Element | null {
  const app = useApp();
  const dismiss = useDismissal(
    app.files.value.documents[which].unsaved ? JSON.stringify(app.files.value[which]) : undefined,
  );
  if (!dismiss) return null;
  const actions = (
    <>
      <Button look="quiet" onPress={dismiss}>
        Later
      </Button>
      <Button onPress={() => saveDocument(app, which)}>Save {which}</Button>
    </>
  );
  return <Banner severity="info" title={`The ${which} has changes that are not saved.`} actions={actions} />;
}
