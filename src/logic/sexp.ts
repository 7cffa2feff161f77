// The one reader for S-expressions, with SMT-LIB's tokens. It takes a file in pieces, and never recurses.
import type { Budget } from "../base/budget.js";
import { Failure } from "../base/failure.js";

/**
 * An atom has one byte in each character. A symbol keeps its bars only where it needs them, so `|a|` is `a`, and `|1|`
 * is not `1`. A string keeps its quotes.
 */
export type Sexp = string | List;

export interface List extends Array<Sexp> {
  /** Where it opens. */
  line: number;
}

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, OPEN, CLOSE, SEMICOLON, BAR] = [
  9, 10, 13, 32, 34, 40, 41, 59, 124,
];
const ENDS_ATOM = new Uint8Array(256);
for (const code of [TAB, LINE_FEED, RETURN, SPACE, QUOTE, OPEN, CLOSE, SEMICOLON, BAR]) ENDS_ATOM[code] = 1;

const NEEDS_BARS = /^$|^[\d#:]|[\t\n\r "();]|^(let|forall|exists|!|as|_|match|lambda)$/;
/** In UTF-8. Text that was pasted from a page may have it for a blank. */
const NO_BREAK_SPACE = "\xc2\xa0";
const BYTES_AT_ONCE = 1 << 13;

/** The atom for the symbol with this name. */
export function symbolAtom(name: string): string {
  return NEEDS_BARS.test(name) ? `|${name}|` : name;
}

export function nameOfAtom(atom: string): string {
  return atom.startsWith("|") ? atom.slice(1, -1) : atom;
}

/** An atom as the UTF-8 text that it most likely is. */
export function shownAtom(atom: string): string {
  return /[\x80-\xff]/.test(atom)
    ? new TextDecoder().decode(Uint8Array.from(atom, (c) => c.charCodeAt(0)))
    : atom;
}

/** For a message: its start, on one line. */
export function shownSexp(sexp: Sexp, most = 80): string {
  let text = "";
  for (const stack = [sexp]; stack.length > 0 && text.length <= most;) {
    const next = stack.pop() as Sexp;
    if (text !== "" && !text.endsWith("(") && next !== ")") text += " ";
    if (typeof next === "string") text += shownAtom(next);
    else [text] = [`${text}(`, stack.push(")", ...next.slice(0, most).reverse())];
  }
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

export class SexpReader {
  line = 1;
  /** The members so far of all open lists. A list is cut from them when it closes, and so has no spare room. */
  private readonly members: Sexp[] = [];
  /** For each open list: its line, and where its members start. */
  private readonly open: number[] = [];
  /** The start of a token or comment that the last piece left unfinished. */
  private rest = "";
  private isFirst = true;

  constructor(
    private readonly file: string,
    private readonly budget: Budget,
  ) {}

  /** The outermost expressions that this piece completes. */
  read(piece: Uint8Array): Sexp[] {
    let text = this.rest;
    for (let at = 0; at < piece.length; at += BYTES_AT_ONCE)
      text += String.fromCharCode.apply(null, piece.subarray(at, at + BYTES_AT_ONCE) as unknown as number[]);
    if (this.isFirst && text.length >= 3) [text, this.isFirst] = [text.replace(/^\xef\xbb\xbf/, ""), false];
    this.budget.tick(piece.length >> 4);
    return this.scan(text);
  }

  /** Those that the end of the file completes. */
  end(): Sexp[] {
    const last = this.scan(`${this.rest}\n`);
    const line = this.rest === "" ? this.open.at(0) : this.line - 1;
    if (line === undefined) return last;
    const what = this.rest === "" ? "bracket" : "quotation";
    throw new Failure("error", `this ${what} is not closed: is the file cut off?`, { file: this.file, line });
  }

  private scan(text: string): Sexp[] {
    const { open, members } = this;
    const hasNoBreakSpace = text.includes(NO_BREAK_SPACE);
    let at = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      let end = at + 1;
      if (code === OPEN) open.push(this.line, members.length);
      else if (code === CLOSE) {
        const start = open.pop();
        if (start === undefined)
          throw new Failure("error", "this bracket closes nothing", { file: this.file, line: this.line });
        const list = members.splice(start) as List;
        list.line = open.pop() ?? this.line;
        members.push(list);
      } else if (code === LINE_FEED) this.line++;
      else if (code === SEMICOLON) {
        while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
        if (end === text.length) break;
      } else if (code === BAR || code === QUOTE) {
        if ((end = text.indexOf(text[at], at + 1) + 1) === 0) break;
        const quoted = text.slice(at, end);
        members.push(code === BAR ? symbolAtom(quoted.slice(1, -1)) : quoted);
        this.line += quoted.split("\n").length - 1;
      } else if (ENDS_ATOM[code] === 0) {
        while (end < text.length && ENDS_ATOM[text.charCodeAt(end)] === 0) end++;
        if (end === text.length) break;
        const atom = text.slice(at, end);
        if (!hasNoBreakSpace) members.push(atom);
        else for (const part of atom.split(NO_BREAK_SPACE)) if (part !== "") members.push(part);
      }
      at = end;
    }
    this.rest = text.slice(at);
    const complete = members.splice(0, open.at(1) ?? members.length);
    if (complete.length > 0) for (let i = 1; i < open.length; i += 2) open[i] -= complete.length;
    return complete;
  }
}

/** The outermost expressions of a file, as its pieces complete them. */
export async function* sexpsIn(
  { name, chunks }: { readonly name: string; readonly chunks: AsyncIterable<Uint8Array> },
  budget: Budget,
): AsyncGenerator<Sexp[]> {
  const reader = new SexpReader(name, budget);
  for await (const chunk of chunks) yield reader.read(chunk);
  yield reader.end();
}
