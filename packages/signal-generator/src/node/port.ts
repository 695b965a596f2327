import { readdir, stat } from 'node:fs/promises';
import { isatty } from 'node:tty';

/** A serial port of this computer. */
export interface PortInfo {
  readonly path: string;
  readonly manufacturer?: string | undefined;
  readonly serialNumber?: string | undefined;
  /** For a USB device: vendor and product, as in `1d50:614e`. */
  readonly usbId?: string | undefined;
  /** It has the USB id of Klipper's firmware. A board behind a USB serial chip, such as an Arduino, does not. */
  readonly isKlipper: boolean;
}

/** A port that is set up, does not block, and is locked against other processes. */
export interface OpenPort {
  readonly descriptor: number;
  close(): Promise<void>;
}

const KLIPPER_USB_ID = '1d50:614e';
const USB_SERIAL_DEVICE = /^tty(ACM|USB)\d+$/;

/** The serial ports, the likeliest first. It opens none of them. */
export async function listPorts(): Promise<PortInfo[]> {
  const { SerialPort } = await import('serialport');
  // On Linux, serialport asks udevadm, which containers lack.
  const found = await SerialPort.list().catch(() => undefined);
  if (!found) {
    const names = await readdir('/dev').catch(() => []);
    return names
      .filter((name) => USB_SERIAL_DEVICE.test(name))
      .map((name) => ({ path: `/dev/${name}`, isKlipper: false }));
  }
  const ports = found.map(({ path, manufacturer, serialNumber, vendorId, productId }) => {
    const usbId = vendorId && productId && `${vendorId}:${productId}`.toLowerCase();
    return { path, manufacturer, serialNumber, usbId, isKlipper: usbId === KLIPPER_USB_ID };
  });
  const rank = ({ isKlipper, usbId }: PortInfo): number => Number(isKlipper) + Number(Boolean(usbId));
  return ports.sort((a, b) => rank(b) - rank(a));
}

/** @throws Error that says what to do. */
export async function openPort(path: string, baudRate: number): Promise<OpenPort> {
  if (process.platform === 'win32') {
    throw new Error('A real board needs Linux or macOS. On Windows, use WSL 2 and attach the USB device to it.');
  }
  const file = await stat(path).catch((cause) => {
    throw explain(path, cause);
  });
  if (!file.isCharacterDevice()) throw notAPort(path);
  const { SerialPort } = await import('serialport');
  const port = await SerialPort.binding.open({ path, baudRate, lock: true }).catch((cause: Error) => {
    throw explain(path, cause);
  });
  if (port.fd !== null && isatty(port.fd)) return { descriptor: port.fd, close: () => port.close().catch(() => {}) };
  await port.close();
  throw notAPort(path);
}

function notAPort(path: string): Error {
  return new Error(
    `${path} is not a serial port. Name the board's port, such as /dev/ttyACM0; "burin ports" lists them.`,
  );
}

/** serialport gives no error codes, only the system's words. */
function explain(path: string, cause: Error): Error {
  const { message } = cause;
  if (/ioctl|not supported/i.test(message)) return notAPort(path);
  let advice = `The port ${path} cannot be opened (${message}). Plug the board in again, and check the baud rate.`;
  if (/no such|not a directory/i.test(message)) {
    advice = `There is no port ${path}. Check that the board is plugged in and has power; "burin ports" lists the ports.`;
  } else if (/permission denied|not permitted/i.test(message)) {
    advice =
      `You have no permission to open ${path}. Join the group that owns it, on most systems with ` +
      '"sudo usermod -aG dialout $USER", and log in again.';
  } else if (/cannot lock|busy/i.test(message)) {
    advice = `The port ${path} is in use. Two programs cannot drive one board: close the other one first.`;
  }
  return new Error(advice, { cause });
}
