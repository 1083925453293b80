import { describe } from "../input/input-error";
import { TableError } from "./table-error";

/** Just under the longest string that V8 can hold. */
export const MAX_BYTES = 500_000_000;

const MARKS: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

const NOT_TEXT: [number[], string][] = [
  [[0x50, 0x4b, 0x03, 0x04], "a spreadsheet workbook or a zip archive; save the sheet as CSV"],
  [[0xd0, 0xcf, 0x11, 0xe0], "a spreadsheet workbook; save the sheet as CSV"],
  [[0x1f, 0x8b], "compressed with gzip; unpack it first"],
  [[0xff, 0xfe, 0x00, 0x00], "in UTF-32; save it as UTF-8"],
  [[0x00, 0x00, 0xfe, 0xff], "in UTF-32; save it as UTF-8"],
];

function bySignature(bytes: Uint8Array, signatures: [number[], string][]): string | undefined {
  return signatures.find(([signature]) => signature.every((byte, i) => bytes[i] === byte))?.[1];
}

/** In UTF-16, every digit, separator and line end has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  start.forEach((byte, i) => {
    if (byte === 0) zeros[i % 2]++;
  });
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 8) return undefined;
  return zeros[0] > zeros[1] ? "utf-16be" : "utf-16le";
}

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new TableError(`the encoding ${describe(encoding)} is unknown`, "encoding");
  }
}

/** Undefined if the bytes are not valid in the encoding. */
function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = decoderOf(encoding);
  try {
    // Some versions of Node take Windows-1252 for Latin-1, unless they are streaming.
    return decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\r\n|\r\n?|\n/).length;
}

/** Read as one code page, a file in two encodings would spell a label two ways and split its group. */
function refuseMixed(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  if (!/[\u0080-\ufffc]/.test(text)) return;
  const line = lineAt(text, text.indexOf("\ufffd"));
  throw new TableError(`line ${line} is not UTF-8, and the file does not seem to be Windows-1252 either`, "encoding");
}

/** The file's text, with every line ended by \n. A byte-order mark overrules `encoding`. */
export function decode(bytes: Uint8Array, encoding: string | undefined, warnings: string[]): string {
  if (bytes.length > MAX_BYTES) throw new TableError(`the file is over ${MAX_BYTES / 1e6} MB`);
  const kind = bySignature(bytes, NOT_TEXT);
  if (kind) throw new TableError(`the file is ${kind}`);

  const known = bySignature(bytes, MARKS) ?? encoding ?? unmarkedUtf16(bytes);
  let text = decodeAs(bytes, known ?? "utf-8");
  if (text === undefined && known === undefined) {
    refuseMixed(bytes);
    text = decodeAs(bytes, "windows-1252");
    warnings.push("The file is not UTF-8, so it was read as Windows-1252. If labels look wrong, give its encoding.");
  }
  if (text === undefined) throw new TableError(`the file is not valid ${known}`, "encoding");
  const nul = text.indexOf("\0");
  if (nul >= 0)
    throw new TableError(`line ${lineAt(text, nul)} holds a NUL character, so the file is not text; save it as CSV`);
  // DOS programs end a file with Ctrl-Z.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return `${body.replace(/\r\r\n|\r\n?/g, "\n")}\n`;
}
