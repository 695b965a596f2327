import type { ControllerStatus } from '@burin/controller';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { useSize } from '../ui/use-size.js';
import type { Path } from './path.js';
import { ticksBetween } from './ticks.js';

const PADDING = { top: 76, bottom: 20 };
const SPACING_PIXELS = 26;
const LEAST_SPAN = 2;

interface Range {
  readonly min: number;
  readonly max: number;
}

/** The machine position of the tool's tip at program Z0. */
const zeroOf = ({ machine, program }: ControllerStatus): number => machine.z - program.z;

function rangeOf(status: ControllerStatus, shown: Range | undefined): Range {
  const levels = shown ? [shown.min, shown.max] : [zeroOf(status) - 10, zeroOf(status) + 10];
  const min = Math.min(...levels, status.machine.z);
  return { min, max: Math.max(...levels, status.machine.z, min + LEAST_SPAN) };
}

/** The tool's height: on the left in program coordinates, and on the right in machine coordinates. */
export function ZBar({ path }: { path: Path | undefined }): JSX.Element {
  const app = useApp();
  const status = app.status.value;
  const element = useRef<HTMLElement>(null);
  const { width, height } = useSize(element);
  const depth = path && !path.bounds.isEmpty() ? { min: path.bounds.min.z, max: path.bounds.max.z } : undefined;
  const travel = status.envelope.z;
  const { min, max } = rangeOf(status, app.layout.fit.value.to === 'machine' ? (travel ?? depth) : (depth ?? travel));
  const scale = Math.max(1, height - PADDING.top - PADDING.bottom) / (max - min);
  const y = (z: number): number => PADDING.top + (max - z) * scale;
  const scaleOf = (zero: number, side: 'left' | 'right'): JSX.Element[] =>
    ticksBetween(min, max, { zero, unit: app.measure.value.scale(), spacing: SPACING_PIXELS / scale }).map(
      ({ at, label }) => (
        <g key={label} class={`${side} ${label === '0' ? 'zero' : ''}`} transform={`translate(0 ${y(at)})`}>
          <path d={side === 'left' ? 'M-17 0H0' : 'M12 0H17'} />
          <text x={side === 'left' ? -20 : 20}>{label}</text>
        </g>
      ),
    );
  return (
    <section ref={element} class="z-bar" aria-label="Z bar">
      <svg class="marks" aria-hidden="true">
        <g transform={`translate(${width / 2} 0)`}>
          {scaleOf(zeroOf(status), 'left')}
          {status.homed && scaleOf(0, 'right')}
          {travel && <path class="travel" d={`M11 ${y(Math.max(min, travel.min))}V${y(Math.min(max, travel.max))}`} />}
          {depth && <path class="depth" d={`M-11 ${y(Math.max(min, depth.min))}V${y(Math.min(max, depth.max))}`} />}
          <g class="tool" transform={`translate(0 ${y(status.machine.z)})`}>
            <path class="cone" d="M0 0 -6 -14V-30H6V-14Z" />
            <path d="M-16 0H16" />
          </g>
        </g>
      </svg>
      <h2 class="caption">Z</h2>
      <p>
        <span>Prog</span>
        {status.homed && <span>Mach</span>}
      </p>
    </section>
  );
}
