/** `8-bit` is decided line by line, so that it can stream: UTF-8 where that is valid, or else Windows-1252. */
export type Encoding = '8-bit' | 'utf-16le' | 'utf-16be';

export const LF = 0x0a;
export const CR = 0x0d;
export const NUL = 0x00;
export const CTRL_Z = 0x1a;
export const BYTE_ORDER_MARK = '\ufeff';
export const LONGEST_MARK_BYTES = 3;

// Bytes 0x80 to 0x9F. Some releases of Node decode `windows-1252` as Latin-1, which loses the curly quotes.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

export function detectEncoding(head: Uint8Array): { encoding: Encoding; markBytes: number } {
  if (head[0] === 0xff && head[1] === 0xfe) return { encoding: 'utf-16le', markBytes: 2 };
  if (head[0] === 0xfe && head[1] === 0xff) return { encoding: 'utf-16be', markBytes: 2 };
  return { encoding: '8-bit', markBytes: head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0 };
}

/** One character for each code unit, whatever it means. */
export function unitsToString(units: Uint8Array | Uint16Array): string {
  const slice = 8192;
  let text = '';
  for (let at = 0; at < units.length; at += slice) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + slice));
  }
  return text;
}

/** An odd byte at the end is left out. */
export function utf16Units(bytes: Uint8Array, encoding: Encoding): Uint16Array {
  const units = new Uint16Array(bytes.length >> 1);
  const low = encoding === 'utf-16le' ? 0 : 1;
  for (let at = 0; at < units.length; at++) units[at] = bytes[2 * at + low] | (bytes[2 * at + 1 - low] << 8);
  return units;
}

export function decodeLine(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding !== '8-bit') return unitsToString(utf16Units(bytes, encoding));
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const raw = unitsToString(bytes);
  const wasSavedSo = raw.includes('\xef\xbf\xbd');
  return wasSavedSo ? text : raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

/** Decodes a line that `unitsToString` made of 8-bit text. */
export function decodeRawLine(raw: string): string {
  if (!/[\x80-\xff]/.test(raw)) return raw;
  const bytes = Uint8Array.from(raw, (byte) => byte.charCodeAt(0));
  return decodeLine(bytes, '8-bit');
}

/** The whole text, with its mark and padding. */
export function decodeAll(bytes: Uint8Array): string {
  const { encoding } = detectEncoding(bytes);
  if (encoding !== '8-bit') return decodeLine(bytes, encoding);
  const text = utf8.decode(bytes);
  return text.includes('\ufffd') ? unitsToString(bytes).replace(/[^\r\n]+/g, decodeRawLine) : text;
}

/** Where the Ctrl-Z or NUL padding at the end begins, or else the length. Line ends may stand within it. */
export function paddingStart(text: string): number {
  let start = text.length;
  for (let at = text.length - 1; at >= 0; at--) {
    const unit = text.charCodeAt(at);
    if (unit === NUL || unit === CTRL_Z) start = at;
    else if (unit !== LF && unit !== CR) break;
  }
  return start;
}

/** The text of a file in UTF-8, Windows-1252 or UTF-16 with a mark, without its mark and final padding. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeAll(bytes);
  return text.slice(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0, paddingStart(text));
}
