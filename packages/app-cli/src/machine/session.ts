import { existsSync } from 'node:fs';
import { defaultUserFilePath, readUserFile } from '@burin/config-files/node';
import { type Connection, Session, type SessionOptions } from '@burin/controller/node';
import type { Call, GlobalOptions } from '../command.js';
import { loadMachine } from '../machine-files.js';
import { printable } from '../print/text.js';
import { Reported } from '../report.js';
import { Ending } from './ending.js';

export interface BoardOptions {
  readonly port?: string;
  readonly offline?: boolean;
  readonly fast?: boolean;
}

/** Tells of a board that cannot be used, and ends the command. The error's own message names the way out. */
export function refuseBoard({ report }: Call, port: string | undefined, error: unknown): never {
  const { message } = error as Error;
  report.add([
    { severity: 'error', code: 'board-unavailable', file: port ?? 'virtual board', line: 1, column: 1, message },
  ]);
  throw new Reported();
}

function connectionOf({ port, offline, fast }: BoardOptions): Connection {
  if (port !== undefined) return { kind: 'port', path: port };
  return { kind: offline ? 'offline' : 'virtual', pace: fast ? 'on-demand' : 'real' };
}

/** A real board with no setup named is the machine that was used last. */
function filesFor({ io, options }: Call<BoardOptions>): Pick<GlobalOptions, 'setup' | 'tooling'> {
  if (options.port === undefined || options.setup !== undefined) return options;
  const { last_setup: setup, last_tooling } = readUserFile(defaultUserFilePath()).value ?? {};
  if (setup === undefined) return options;
  if (!existsSync(setup)) {
    io.err.write(`The last setup, ${printable(setup)}, is gone. Using the built-in mill.\n`);
    return options;
  }
  const tooling = options.tooling ?? last_tooling;
  io.err.write(`Using the last setup, ${printable([setup, tooling].filter(Boolean).join(' with '))}.\n`);
  return { setup, tooling };
}

/** Opens the machine that the options name. However `use` ends, the machine is braked and switched off. */
export async function withSession<Result>(
  call: Call<BoardOptions>,
  more: SessionOptions,
  use: (session: Session, ending: Ending) => Promise<Result>,
): Promise<Result> {
  const { port } = call.options;
  const { setup, tooling } = filesFor(call);
  loadMachine({ ...call, options: { setup, tooling } });
  const userFile = port === undefined ? undefined : defaultUserFilePath();
  const options = { setup, tooling, userFile, connection: connectionOf(call.options), ...more };
  const session = await Session.open(options).catch((error) => refuseBoard(call, port, error));
  const ending = new Ending();
  try {
    return await use(session, ending);
  } finally {
    await session.close();
    ending.release();
    for (const which of ['setup', 'tooling'] as const) {
      if (session.document(which).unsaved) call.io.err.write(`The changes to the ${which} were not saved.\n`);
    }
  }
}
