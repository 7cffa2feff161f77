import { isUtf8 } from "node:buffer";
import { utf16Encoding } from "../../base/bytes.js";
import { Failure } from "../../base/failure.js";

const LINE_FEED = 0x0a;
const SHOWN_NAMES = 5;

/** A text file's bytes in UTF-8, without a byte-order mark. */
export function asUtf8(bytes: Buffer): Buffer {
  const encoding = utf16Encoding(bytes);
  if (encoding !== undefined) return Buffer.from(new TextDecoder(encoding).decode(bytes));
  return bytes.toString("utf8", 0, 3) === "\ufeff" ? bytes.subarray(3) : bytes;
}

/** The pieces between line feeds. They stay bytes, since a file of results can be longer than any string. */
export function splitLines(bytes: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  let start = 0;
  for (let end; (end = bytes.indexOf(LINE_FEED, start)) >= 0; start = end + 1)
    lines.push(bytes.subarray(start, end));
  return [...lines, bytes.subarray(start)];
}

/** The text, with each line ending in a line feed. A guess at a code page could name the wrong file, so none is made. */
export function decodeStrictly(bytes: Buffer, file: string): string {
  const text = asUtf8(bytes);
  const line = splitLines(text).findIndex((piece) => !isUtf8(piece) || piece.includes(0)) + 1;
  if (line > 0) throw new Failure("error", "this is not UTF-8 or UTF-16: save it as UTF-8", { file, line });
  return text
    .toString()
    .replace(/\r+\n?/g, (ending) => (ending.endsWith("\n") ? "\n" : "\n".repeat(ending.length)));
}

/** Whether this could be what is left of a text that began with `start`. A loss of power can leave zeros at the end. */
export function isTorn(text: string, start: string): boolean {
  return start.startsWith(text.slice(0, start.length).replace(/\0+$/, ""));
}

export function listed(names: readonly string[]): string {
  const more = names.length - SHOWN_NAMES;
  return names.slice(0, SHOWN_NAMES).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
