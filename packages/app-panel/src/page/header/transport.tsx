import { Pause, Play, Square } from 'lucide';
import type { JSX } from 'preact';
import { type App, useApp, useStatus } from '../model/app.js';
import { countOf } from '../model/measure.js';
import { confirm } from '../ui/confirm.js';
import { Icon } from '../ui/icon.js';

/** Leaves the focus where a second press of Space or Enter can do no harm. */
export function focusHold(): void {
  document.getElementById('hold')?.focus();
}

function canStart({ operator, status, dialogs }: App): boolean {
  const { state, loaded, jump } = status.value;
  const isSound = loaded?.check === 'passed' || loaded?.check === 'unchecked';
  const ready = state === 'idle' && (isSound || jump !== undefined);
  return (
    operator.inControl.value && dialogs.stack.value.length === 0 && (ready || state === 'held' || state === 'paused')
  );
}

function doubtBeforeStart({ status, diagnostics, files, draft }: App): string | undefined {
  if (status.value.state !== 'idle') return undefined;
  if (draft.unapplied.value) return 'The editor holds text that is not loaded. The loaded program will run without it.';
  const [first, ...others] = diagnostics.value;
  if (!first || !files.value.setup.warnings.start) return undefined;
  const more = others.length > 0 ? `\n\nThe listing shows ${countOf(others.length, 'more warning')}.` : '';
  return `Line ${first.line}: ${first.message}${more}`;
}

export async function start(app: App): Promise<void> {
  if (!canStart(app)) return;
  const text = doubtBeforeStart(app);
  if (text && !(await confirm(app.dialogs, { title: 'Start all the same?', text, action: 'Start' }))) return;
  focusHold();
  if (await app.operator.command({ kind: 'start' })) app.program.pickedLine.value = undefined;
}

/** Hold and Stop are never disabled, and act as they are touched: a finger that slides off has still pressed them. */
function Brake({ kind, children }: { kind: 'hold' | 'stop'; children: JSX.Element[] }): JSX.Element {
  const { operator, jogger } = useApp();
  const press = (): void => {
    void operator.command({ kind });
    jogger.release();
  };
  const byKeyboard = ({ detail }: MouseEvent): void => {
    if (detail === 0) press();
  };
  return (
    <button type="button" id={kind} class={kind} onPointerDown={press} onClick={byKeyboard}>
      {children}
    </button>
  );
}

export function Transport(): JSX.Element {
  const app = useApp();
  const resumes = useStatus(({ state }) => state === 'held' || state === 'paused');
  return (
    <div class="transport">
      <button type="button" class="start" disabled={!canStart(app)} onClick={() => start(app)}>
        <Icon of={Play} />
        <span>{resumes ? 'Resume' : 'Start'}</span>
      </button>
      <Brake kind="hold">
        <Icon of={Pause} />
        <span>Hold</span>
      </Brake>
      <Brake kind="stop">
        <Icon of={Square} />
        <span>Stop</span>
      </Brake>
    </div>
  );
}
