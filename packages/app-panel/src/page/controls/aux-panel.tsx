import type { JSX } from 'preact';
import { showDocument } from '../forms/document-dialog.js';
import { type App, useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { confirm } from '../ui/confirm.js';

export function outputName({ files }: App, line: number): string {
  return files.value.setup.outputs[line]?.description || `Output ${line}`;
}

/** Those that the setup lists, and any other that is on. */
function shownOutputs({ files, status }: App): number[] {
  const lines = new Set([...Object.keys(files.value.setup.outputs).map(Number), ...status.value.outputs]);
  return [...lines].sort((a, b) => a - b);
}

export async function toggleOutput(app: App, line: number): Promise<void> {
  if (!shownOutputs(app).includes(line)) return;
  const on = !app.status.value.outputs.includes(line);
  const text = `${outputName(app, line)} starts at once. See that everyone is clear of it.`;
  const question = { title: `Switch output ${line} on?`, text, action: 'Switch on' };
  if (on && app.files.value.setup.warnings.output_on && !(await confirm(app.dialogs, question))) return;
  await app.operator.command({ kind: 'output', line, on });
}

export function AuxPanel(): JSX.Element {
  const app = useApp();
  const lines = shownOutputs(app);
  const { outputs } = app.status.value;
  if (lines.length === 0) {
    return (
      <div class="panel">
        <p class="dim">The setup lists no output lines.</p>
        <Button onPress={() => showDocument(app, 'setup', 'outputs')}>Set up outputs…</Button>
      </div>
    );
  }
  return (
    <fieldset class="panel" disabled={!app.operator.inControl.value}>
      <div class="pairs">
        {lines.map((line) => (
          <button
            key={line}
            type="button"
            class="button output"
            role="switch"
            aria-checked={outputs.includes(line)}
            onClick={() => toggleOutput(app, line)}
          >
            <small>{line}</small>
            <span class="clipped">{outputName(app, line)}</span>
            <b class="reading">{outputs.includes(line) ? 'On' : 'Off'}</b>
          </button>
        ))}
      </div>
    </fieldset>
  );
}
