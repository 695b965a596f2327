import './state-bar.css';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { baseName, formatDuration } from '../model/measure.js';
import { describeState, UNKNOWN_STATE } from './state.js';
import { Transport } from './transport.js';

/** The top of the screen, which nothing ever covers. */
export function StateBar(): JSX.Element {
  return (
    <header class="state-bar">
      <State />
      <Job />
      <Transport />
    </header>
  );
}

function State(): JSX.Element {
  const { status, link, files } = useApp();
  const { tone, word, detail } = link.live.value ? describeState(status.value) : UNKNOWN_STATE;
  const machine = files.value.setup.machine.name || 'Burin';
  useEffect(() => {
    document.title = `${word} · ${machine}`;
  }, [word, machine]);
  return (
    <div class={`state ${tone}`}>
      <output aria-label="Machine state">{word}</output>
      <span class="clipped">{detail}</span>
    </div>
  );
}

function Job(): JSX.Element {
  const { status, preview } = useApp();
  const { loaded } = status.value;
  if (!loaded) return <div class="job dim">No program is open</div>;
  const checking = loaded.check === 'checking';
  const fraction = checking ? loaded.checkProgress : loaded.progress;
  return (
    <div class="job">
      <div class="row">
        <h1 class="clipped">{baseName(loaded.name)}</h1>
        {preview.value.program?.draft && <span class="tag">Not saved</span>}
        {loaded.check === 'failed' && <span class="tag fault">Has errors</span>}
        {loaded.check === 'unchecked' && <span class="tag">Not checked</span>}
        <span class="grow" />
        <b class="reading">
          {checking && 'Checking '}
          {Math.floor(fraction * 100)}%
        </b>
      </div>
      <progress aria-label={checking ? 'Check' : 'Run'} value={fraction} />
      <dl class="times">
        <Time name="Elapsed" seconds={loaded.elapsedSeconds} />
        <Time name="To go" seconds={loaded.secondsToGo} />
        <Time name="Run time" seconds={loaded.totalSeconds} />
      </dl>
    </div>
  );
}

function Time({ name, seconds }: { name: string; seconds: number | undefined }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd class="reading">{formatDuration(seconds)}</dd>
    </div>
  );
}
