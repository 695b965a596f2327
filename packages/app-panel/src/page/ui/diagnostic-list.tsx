import './diagnostic-list.css';
import type { Diagnostic } from '@burin/gcode-parser';
import { CircleX, TriangleAlert } from 'lucide';
import type { JSX } from 'preact';
import { baseName } from '../model/measure.js';
import { Icon } from './icon.js';

interface DiagnosticListProps {
  readonly diagnostics: readonly Diagnostic[];
  /** The file that is in view. Faults in any other are named with theirs. */
  readonly file: string | undefined;
  readonly onPick?: (line: number) => void;
}

/** Errors first. */
export function DiagnosticList({ diagnostics, file, onPick }: DiagnosticListProps): JSX.Element {
  const sorted = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return (
    <div class="diagnostics">
      {sorted.map((fault, index) => (
        <button
          key={index}
          type="button"
          class={fault.severity}
          disabled={!onPick || fault.file !== file}
          onClick={() => onPick?.(fault.line)}
        >
          <Icon of={fault.severity === 'error' ? CircleX : TriangleAlert} />
          <span>
            <b>{fault.file === file ? `Line ${fault.line}` : `${baseName(fault.file)}:${fault.line}`}</b>{' '}
            {fault.message} <span class="dim">{fault.remedy}</span>
          </span>
        </button>
      ))}
    </div>
  );
}
