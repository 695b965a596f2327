import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { Button } from '../ui/button.js';

const LINES_REMEMBERED = 50;

/** One typed line of G-code. The arrow keys bring back earlier ones. */
export function Mdi(): JSX.Element {
  const { operator, toasts } = useApp();
  const [line, setLine] = useState('');
  const history = useRef({ lines: [] as string[], back: 0 }).current;
  const run = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (line.trim() === '' || !(await operator.command({ kind: 'mdi', line }))) return;
    history.lines = [line, ...history.lines.filter((earlier) => earlier !== line)].slice(0, LINES_REMEMBERED);
    history.back = 0;
    setLine('');
  };
  const recall = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    history.back = Math.min(history.lines.length, Math.max(0, history.back + (event.key === 'ArrowUp' ? 1 : -1)));
    setLine(history.lines[history.back - 1] ?? '');
  };
  // A browser would join pasted lines into one, which means something else.
  const refuseLines = (event: ClipboardEvent): void => {
    if (!/\S\s*[\r\n]\s*\S/.test(event.clipboardData?.getData('text') ?? '')) return;
    event.preventDefault();
    toasts.show('warning', 'MDI takes one line at a time. Paste several into a new program.');
  };
  return (
    <form class="mdi row" onSubmit={run}>
      <input
        class="text-input"
        aria-label="MDI"
        placeholder="MDI: type a line of G-code"
        value={line}
        disabled={!operator.inControl.value}
        autocomplete="off"
        autocapitalize="characters"
        spellcheck={false}
        onInput={({ currentTarget }) => setLine(currentTarget.value)}
        onKeyDown={recall}
        onPaste={refuseLines}
      />
      <Button disabled={!operator.atLeisure.value || line.trim() === ''}>Run</Button>
    </form>
  );
}
