import type { Diagnostic } from '@burin/gcode-parser';
import { printable } from './text.js';

const COLORS = { error: '1;31', warning: '1;33' } as const;

/** Of a longer line, this much is shown round the fault. */
const WINDOW = 100;

function excerpt(text: string, { line, column, length = 1 }: Diagnostic, paint: (text: string) => string): string[] {
  const at = Math.min(Math.max(column - 1, 0), text.length);
  const start = Math.max(0, Math.min(at - WINDOW / 2, text.length - WINDOW));
  const end = Math.min(text.length, start + WINDOW);
  const before = start > 0 ? '…' : '';
  const shown = before + printable(text.slice(start, end)) + (end < text.length ? '…' : '');
  const caret = ' '.repeat(before.length + at - start) + paint('^'.repeat(Math.max(1, Math.min(length, end - at))));
  return [`  ${line} | ${shown}`, `  ${' '.repeat(String(line).length)} | ${caret}`];
}

/** A heading with the place and the code, then the marked source line, then the remedy. */
export function formatDiagnostic(diagnostic: Diagnostic, lineText: string | undefined, color: boolean): string {
  const { file, line, column, severity, code, message, remedy } = diagnostic;
  const paint = (text: string): string => (color ? `\x1b[${COLORS[severity]}m${text}\x1b[0m` : text);
  const lines = [
    `${printable(file)}:${line}:${column} ${paint(severity)} [${code}] ${printable(message)}`,
    ...(lineText ? excerpt(lineText, diagnostic, paint) : []),
    ...(remedy?.split('\n').map((part) => `  ${printable(part)}`) ?? []),
  ];
  return `${lines.join('\n')}\n`;
}
