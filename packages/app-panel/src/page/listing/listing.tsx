import './tokens.css';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { editProgram } from '../editor/actions.js';
import { useApp, useStatus } from '../model/app.js';
import type { ProgramText } from './program-text.js';
import { tokensOf } from './tokens.js';
import { useScroll } from './use-scroll.js';

function lineAfterKey(key: string, line: number, page: number, last: number): number | undefined {
  const moves: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -page,
    PageDown: page,
    Home: -last,
    End: last,
  };
  return key in moves ? Math.min(last, Math.max(1, line + moves[key])) : undefined;
}

/** Only the rows in view exist, so the length of a program costs nothing here. */
export function Listing({ text }: { text: ProgramText }): JSX.Element {
  const app = useApp();
  const { pickedLine } = app.program;
  const element = useRef<HTMLDivElement>(null);
  const current = useStatus(({ jump, line }) => jump?.line ?? line);
  const picked = pickedLine.value;
  const { scroller, scrollTop, onScroll } = useScroll(element, text, current, picked);
  const { first, hidden } = scroller.windowAt(scrollTop);
  const onKeyDown = (event: KeyboardEvent): void => {
    const line = lineAfterKey(event.key, picked ?? Math.max(first, current), scroller.rowsInView - 1, text.lineCount);
    if (line === undefined && event.key !== 'Escape') return;
    event.preventDefault();
    pickedLine.value = line;
  };
  return (
    <div
      ref={element}
      class="listing"
      role="listbox"
      aria-label="Program listing"
      aria-activedescendant={picked ? `line-${picked}` : undefined}
      tabIndex={0}
      data-owns-keys
      style={{ '--row': `${scroller.rowHeight}px`, '--digits': `${String(text.lineCount).length}ch` }}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
      onClick={({ target }) =>
        (pickedLine.value =
          Number((target as HTMLElement).closest<HTMLElement>('[data-line]')?.dataset.line) || undefined)
      }
      onDblClick={() => editProgram(app)}
    >
      <div style={{ height: `${scroller.scrollHeight}px` }}>
        <div class="window" style={{ height: `${Math.min(scroller.viewHeight, scroller.scrollHeight)}px` }}>
          <Rows lines={text.lines(first, scroller.rowsInView + 1)} first={first} hidden={hidden} current={current} />
        </div>
      </div>
    </div>
  );
}

function Rows({
  lines,
  first,
  hidden,
  current,
}: {
  lines: string[];
  first: number;
  hidden: number;
  current: number;
}): JSX.Element {
  const { files, diagnostics, preview, program } = useApp();
  const faults = diagnostics.value.filter(({ file }) => file === preview.value.program?.name);
  return (
    <div style={{ translate: `0 ${-hidden}px` }}>
      {lines.map((text, index) => {
        const line = first + index;
        return (
          <div
            key={line}
            id={`line-${line}`}
            class={`line ${faults.find((fault) => fault.line === line)?.severity ?? ''}`}
            role="option"
            tabIndex={-1}
            aria-selected={line === program.pickedLine.value}
            aria-current={line === current}
            data-line={line}
          >
            {files.value.setup.display.line_numbers && <span class="number">{line}</span>}
            {tokensOf(text).map((token, at) => (
              <span key={at} class={`token-${token.kind}`}>
                {token.text}
              </span>
            ))}
          </div>
        );
      })}
    </div>
  );
}
