import './facts.css';
import type { BoardKind } from '@burin/controller';
import type { JSX } from 'preact';
import { useApp } from '../model/app.js';

const BOARD_NAMES: Readonly<Record<BoardKind, string>> = {
  offline: 'Offline',
  virtual: 'Virtual board',
  port: 'Online',
};
const CUTTER_CODES = { off: 'G40', left: 'G41', right: 'G42' } as const;

function zeroName(source: string): string {
  if (source === 'operator') return 'Manual';
  return source.startsWith('P') ? `G54.1 ${source}` : source;
}

/** What decides the meaning of every number on the screen. */
export function Facts(): JSX.Element {
  const { units, modes, work, tool, toolInDoubt, board } = useApp().status.value;
  const shifted = Object.values(modes.localOffset).some((offset) => offset !== 0);
  const programUnits = modes.units === 'in' ? 'G20' : 'G21';
  return (
    <dl class="facts">
      <Fact name="Units" value={modes.units === units ? units : `${units} (${programUnits})`} />
      <Fact name="Offset" value={zeroName(work.zeroSource) + (shifted ? ' + G52' : '')} />
      <Fact name="Tool" value={toolInDoubt ? 'Unknown' : tool.number === 0 ? 'None' : `T${tool.number}`} />
      <Fact name="Comp" value={`${CUTTER_CODES[modes.cutterCompensation]} ${work.toolOffsetMode}`} />
      <div class={`board ${board}`}>
        <dt hidden>Board</dt>
        <dd class="reading">{BOARD_NAMES[board]}</dd>
      </div>
    </dl>
  );
}

function Fact({ name, value }: { name: string; value: string }): JSX.Element {
  return (
    <div>
      <dt class="caption">{name}</dt>
      <dd class="reading">{value}</dd>
    </div>
  );
}
