import { virtualMachineOf, wiringOf } from '@burin/controller';
import { serveVirtualBoard } from '@burin/signal-generator/node';
import type { Call } from '../command.js';
import { loadMachine } from '../machine-files.js';
import { printable } from '../print/text.js';
import { Ending } from './ending.js';
import { refuseBoard } from './session.js';

export async function run(call: Call<{ readonly link: string }>): Promise<void> {
  const { report, io } = call;
  const { link } = call.options;
  const files = loadMachine(call);
  const ending = new Ending();
  const served = serveVirtualBoard({ link, wiring: wiringOf(files.setup, 'port'), machine: virtualMachineOf(files) });
  try {
    const port = await served.catch((error) => refuseBoard(call, link, error));
    try {
      report.finish({ link }, `The virtual board is on ${printable(link)}. Press Ctrl-C to end it.\n`);
      await Promise.race([ending.asked, port.closed]);
    } finally {
      await port.close();
    }
    const steps = Object.entries(port.machine.steps).map(([axis, count]) => `${axis.toUpperCase()} ${count}`);
    io.err.write(`Pulses at its pins: ${steps.join(', ')}\n`);
  } finally {
    ending.release();
  }
}
