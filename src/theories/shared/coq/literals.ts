// Writes bytes as coq/base/replay/Spelling.v reads them.

const LINE_CHARACTERS = 96;
const PAGE_LINES = 100;
const LAST_DIGITS = "0".charCodeAt(0);
const OTHER_DIGITS = "P".charCodeAt(0);
const LINE_FEED = 10;

function escaped(byte: number): string {
  if (byte === LINE_FEED) return "\\n";
  const character = String.fromCharCode(byte);
  if (character === '"') return '""';
  return /[ -[\]-~]/.test(character) ? character : `\\${byte.toString(16).padStart(2, "0")}`;
}

const ESCAPED = Array.from({ length: 256 }, (_, byte) => escaped(byte));

/** A name or a path, as one literal. */
export function textLiteral(text: string): string {
  return `"${Array.from(new TextEncoder().encode(text), (byte) => ESCAPED[byte]).join("")}"`;
}

/** A file as literals, which follow its own lines. */
export function textLines(bytes: Uint8Array): string[] {
  return linesOf(bytes.length, (i) => ESCAPED[bytes[i]]);
}

/** A certificate as literals. A broken word at its end comes after the conclusion, so nothing reads it. */
export function wordLines(bytes: Uint8Array): string[] {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return linesOf(Math.floor(bytes.length / 4), (i) => digitsOf(words.getInt32(4 * i, true)));
}

function digitsOf(word: number): string {
  const number = ((word << 1) ^ (word >> 31)) >>> 0;
  let digits = String.fromCharCode(LAST_DIGITS + (number & 31));
  for (let rest = number >>> 5; rest > 0; rest >>>= 5)
    digits = String.fromCharCode(OTHER_DIGITS + (rest & 31)) + digits;
  return digits;
}

function linesOf(count: number, spell: (i: number) => string): string[] {
  const lines: string[] = [];
  let line: string[] = [];
  let width = 0;
  for (let i = 0; i < count; i++) {
    const piece = spell(i);
    line.push(piece);
    width += piece.length;
    if (width < LINE_CHARACTERS && piece !== ESCAPED[LINE_FEED] && i + 1 < count) continue;
    lines.push(`"${line.join("")}"`);
    [line, width] = [[], 0];
  }
  return lines;
}

/** Defines `name` as the list of pages that hold these lines. */
export function pagesOf(name: string, lines: readonly string[]): string[] {
  const pages = Array.from({ length: Math.ceil(lines.length / PAGE_LINES) }, (_, i) => `${name}_${i + 1}`);
  return [
    ...pages.map((page, i) => listOf(page, "page", lines.slice(i * PAGE_LINES, (i + 1) * PAGE_LINES))),
    listOf(name, "list page", pages),
  ];
}

export function listOf(name: string, type: string, items: readonly string[]): string {
  const body = items.length === 0 ? "" : `\n${items.map((item) => `  ${item}`).join(";\n")}\n`;
  return `Definition ${name} : ${type} := [${body}].`;
}
