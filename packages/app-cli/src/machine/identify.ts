import { wiringOf } from '@burin/controller/offline';
import { identifyBoard } from '@burin/signal-generator/node';
import { type Call, UsageError } from '../command.js';
import { loadMachine } from '../machine-files.js';
import { grouped, table } from '../print/text.js';
import { refuseBoard } from './session.js';

export async function run(call: Call<{ readonly port?: string }>): Promise<void> {
  const { report, options, operands } = call;
  const { setup } = loadMachine(call);
  if (operands[0] !== undefined && options.port !== undefined) throw new UsageError('name the port only once');
  const port = operands[0] ?? options.port ?? setup.board.port;
  if (port === undefined) throw new UsageError('name a port; "burin ports" lists them');
  const identity = identifyBoard({ port, wiring: wiringOf(setup, 'port') });
  const { problems, ...board } = await identity.catch((error) => refuseBoard(call, port, error));
  const { setup: file } = options;
  if (file !== undefined) {
    report.add(
      problems.map((message) => ({ severity: 'error', code: 'setup-does-not-fit', file, line: 1, column: 1, message })),
    );
  }
  const fits = problems.length === 0;
  const verdict =
    file === undefined ? 'none given; add --setup to hold one against the board' : fits ? 'fits' : 'does not fit';
  const rows = [
    ['Board', board.mcu],
    ['Firmware', board.version],
    ['Clock', `${board.clockFrequency / 1e6} MHz`],
    ['Link', board.baudRate === undefined ? 'USB' : `${grouped(board.baudRate)} baud`],
    ['Setup', verdict],
  ];
  report.finish({ port, board, fits }, table(rows, '', ''));
}
