import type { ControllerStatus, Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import type { Diagnostic, Source } from '@burin/gcode-parser';
import { formatDiagnostic } from '../../print/diagnostic.js';
import { printable, table } from '../../print/text.js';
import { linesOfSource } from '../../source-lines.js';
import { jumpText, positionText, stateText, statusText } from '../terminal/readout.js';
import { helpText } from './orders.js';
import type { Order } from './vocabulary.js';

/** One command, and the machine before and after it. */
export interface Exchange {
  readonly order: Order | undefined;
  readonly reply: Reply;
  readonly before: ControllerStatus;
}

function isNewlyLoaded({ loaded }: ControllerStatus, before: ControllerStatus): boolean {
  return loaded !== undefined && loaded.revision !== before.loaded?.revision;
}

export function jsonAnswer({ status }: Session, { order, reply, before }: Exchange): string {
  const { state, machine, program, steps, line, tool, outputs, seconds, inputs, homed, pause, alarm, jump } = status;
  const notices = status.notices.filter(({ id }) => id > (before.notices.at(-1)?.id ?? 0));
  const answer = {
    ok: reply.ok,
    ...(!reply.ok && { code: reply.code, error: reply.error }),
    ...{ state, machine, program, steps, line, tool: tool.number, outputs, seconds, inputs, homed, pause, alarm },
    ...(jump && { approach: jump.approach, restores: jump.restores }),
    ...(isNewlyLoaded(status, before) && { diagnostics: status.loaded?.diagnostics }),
    ...(notices.length > 0 && { notices }),
    ...(order === 'status' && { status }),
    ...(order === 'points' && { points: status.points }),
    ...(order === 'help' && { help: helpText() }),
  };
  return `${JSON.stringify(answer)}\n`;
}

export function textAnswer(session: Session, exchange: Exchange, color: boolean): string {
  const { status, files, programSource } = session;
  const { order, before } = exchange;
  if (order === 'help') return helpText();
  if (order === 'status') return statusText(status, files.setup);
  if (order === 'points') return pointsText(status);
  if (!programSource || !isNewlyLoaded(status, before)) return outcomeText(status, exchange);
  const isRunnable = status.loaded?.check !== 'failed';
  const verdict = `${printable(programSource.name)} ${isRunnable ? 'is loaded' : 'cannot run'}.\n`;
  const hasMore = isRunnable && (!exchange.reply.ok || status.jump);
  return diagnosticsText(status, programSource, color) + verdict + (hasMore ? outcomeText(status, exchange) : '');
}

function diagnosticsText({ loaded }: ControllerStatus, source: Source, color: boolean): string {
  const findLine = linesOfSource(source);
  const quoted = (diagnostic: Diagnostic): string =>
    formatDiagnostic(diagnostic, diagnostic.file === source.name ? findLine(diagnostic.line) : undefined, color);
  return loaded?.diagnostics.map(quoted).join('') ?? '';
}

function outcomeText(status: ControllerStatus, { reply, before }: Exchange): string {
  if (!reply.ok) return `error: ${printable(reply.error)}\n`;
  if (status.jump && status.jump !== before.jump) return `${jumpText(status.jump)}"start" does that.\n`;
  return `${printable(stateText(status))}  ${positionText(status)}${status.line > 0 ? `  line ${status.line}` : ''}\n`;
}

function pointsText(status: ControllerStatus): string {
  const rows = status.points.map(({ name, position }) => [
    name,
    position ? positionText({ ...status, program: position }) : 'not known',
  ]);
  return table([['Point', 'Machine coordinates'], ...rows]);
}
