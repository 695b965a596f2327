import { Refusal } from '../diagnostic.js';
import { formatCount } from '../text.js';

const SAVE_AS_TEXT = 'Save or export the drawing as an ASCII DXF.';

/** The code pages whose label is not `windows-` and their number. */
const LABELS: Readonly<Record<string, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

/** The file's text, with LF line ends and without the padding that old tools leave at the end. */
export function decode(input: string | Uint8Array, maxBytes: number): string {
  if (input.length > maxBytes) {
    throw new Refusal({
      code: 'dxf-too-large',
      message: `The file is larger than the limit of ${formatCount(maxBytes)} bytes.`,
      remedy: 'Export only the parts to be cut, or raise the limit.',
    });
  }
  refuseOtherFormats(typeof input === 'string' ? input.slice(0, 32) : head(input, 32));
  const text = typeof input === 'string' ? input : decodeBytes(input);
  let end = text.length;
  while (end > 0 && '\0\x1a\r\n'.includes(text[end - 1])) end--;
  // Text-mode transfers turn CRLF into CR CR LF.
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, end).replace(/\r\r\n|\r\n?/g, '\n');
}

/** Before R2007, a character that the code page lacks is written as `\U+00E4`. */
export function decodeName(name: string): string {
  return name.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

function refuseOtherFormats(start: string): void {
  if (start.startsWith('AutoCAD Binary DXF')) {
    throw new Refusal({ code: 'dxf-binary', message: 'This is a binary DXF file.', remedy: SAVE_AS_TEXT });
  }
  if (/^AC\d[\d.]\d/.test(start)) {
    throw new Refusal({ code: 'dxf-is-dwg', message: 'This is a DWG file, not a DXF file.', remedy: SAVE_AS_TEXT });
  }
}

function head(bytes: Uint8Array, length: number): string {
  return new TextDecoder().decode(bytes.subarray(0, length));
}

/** Writers name a code page and then write UTF-8 so often that valid UTF-8 is the better witness. */
function decodeBytes(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return codePageDecoder(head(bytes, 65_536)).decode(bytes);
  }
}

function codePageDecoder(header: string): TextDecoder {
  const page = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)/i.exec(header)?.[1] ?? '1252';
  try {
    return new TextDecoder(LABELS[page] ?? `windows-${page}`);
  } catch {
    // Only names can suffer, since all else in a DXF file is ASCII.
    return new TextDecoder('windows-1252');
  }
}
