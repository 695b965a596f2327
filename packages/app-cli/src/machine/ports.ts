import { listPorts } from '@burin/signal-generator/node';
import type { Call } from '../command.js';
import { table } from '../print/text.js';

export async function run({ report }: Call): Promise<void> {
  const ports = await listPorts();
  const rows = ports.map(({ path, usbId = '', manufacturer = '', isKlipper }) => [
    path,
    usbId,
    isKlipper ? `${manufacturer} (Klipper firmware)` : manufacturer,
  ]);
  const none = 'No serial ports were found. Check the cable, or try "burin board" for a virtual one.\n';
  report.finish({ ports }, rows.length > 0 ? table(rows, '', '') : none);
}
