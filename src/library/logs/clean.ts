// Takes out of a proof what was added when it was logged: colour codes, and prefixes such as "0.12/0.34" or "0: ".
// Every line keeps its number. Only evidence may be cleaned: in a problem, such text is part of the statement.
import { concatenate } from "../../base/bytes.js";
import type { ProofSource } from "../../base/front-end.js";
import { LABEL, PREFIX, TERMINAL_CODES, TOOLS_LINE } from "./marks.js";

const NEWLINE = 10;
const ESCAPE = 27;
const BLOCK_BYTES = 1 << 16;
/** No line's prefixes are longer than this, nor is a terminal code. */
const MARK_BYTES = 1 << 10;
/** Looking for labels in all of a long log would add a third to its time. */
const LABELS_WITHIN_BYTES = 1 << 22;

/** Two lines of a SAT proof, with nothing in front. */
const BARE_STEPS = /^(?:[-\dadfo][-\d dl*]* 0\r?\n){2}/m;

const LINE_END = /\n|\r(?!\n)/g;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

export interface CleanedProof extends ProofSource {
  /** The tasks of a parallel job whose lines have been read so far. */
  readonly tasks: ReadonlySet<string>;
}

export function cleaned({ name, head, chunks }: ProofSource): CleanedProof {
  const cleaner = new Cleaner();
  const cleanHead = isBinary(head) ? head : new Cleaner().clean(head);
  return { name, head: cleanHead, chunks: cleaner.stream(chunks), tasks: cleaner.tasks };
}

class Cleaner {
  readonly tasks = new Set<string>();
  /** The proof is binary, or a SAT solver wrote it straight to the file. The rest is passed on unseen. */
  private isRaw = false;
  private hasCodes = false;
  private hasPrefixes = false;
  private readonly labels = new Set<string>();
  private bytesSeen = 0;
  private atLineStart = true;
  /** Line ends that are held back, as the next line may turn out to go on from the last. */
  private lineEnds = 0;
  private goesOn = false;

  async *stream(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let held: Uint8Array = new Uint8Array();
    for await (const chunk of chunks) {
      let at = 0;
      for (; at < chunk.length && !this.isRaw; at += BLOCK_BYTES) {
        const bytes = concatenate([held, chunk.subarray(at, at + BLOCK_BYTES)]);
        this.isRaw = !this.hasPrefixes && isBinary(bytes);
        const cut = this.isRaw ? 0 : safeCut(bytes);
        held = bytes.subarray(cut);
        if (cut > 0) yield this.clean(bytes.subarray(0, cut));
      }
      if (!this.isRaw) continue;
      if (held.length > 0) yield held;
      held = new Uint8Array();
      if (at < chunk.length) yield chunk.subarray(at);
    }
    if (held.length > 0) yield this.clean(held);
    if (this.lineEnds > 0) yield encoder.encode("\n".repeat(this.lineEnds));
  }

  clean(block: Uint8Array): Uint8Array {
    const text = decoder.decode(block);
    const plain = text.replace(TERMINAL_CODES, "");
    this.hasCodes ||= plain.length < text.length;
    if (this.bytesSeen < LABELS_WITHIN_BYTES) for (const label of labelsIn(plain)) this.labels.add(label);
    this.hasPrefixes ||= this.labels.size > 0 || showsPrefixes(plain, this.bytesSeen === 0);
    this.isRaw = !this.hasCodes && !this.hasPrefixes && BARE_STEPS.test(plain);
    const result = this.hasPrefixes ? this.withoutPrefixes(plain) : plain;
    this.bytesSeen += block.length;
    this.atLineStart = text.endsWith("\n") || text.endsWith("\r");
    return result === text ? block : encoder.encode(result);
  }

  private withoutPrefixes(text: string): string {
    let result = "";
    for (let at = 0; at < text.length;) {
      if (at > 0 || this.atLineStart) {
        let isContinued = this.goesOn;
        this.goesOn = false;
        for (let match; (match = prefixAt(text, at) ?? this.labelAt(text, at)); at += match[0].length) {
          const marks: Partial<Record<string, string>> = match.groups ?? {};
          const task = marks.task ?? marks.rank ?? marks.label;
          if (task !== undefined && this.tasks.size < 2) this.tasks.add(task);
          isContinued ||= marks.continued !== undefined;
          this.goesOn ||= marks.partial !== undefined;
        }
        if (!isContinued) {
          result += "\n".repeat(this.lineEnds);
          this.lineEnds = 0;
        }
      }
      LINE_END.lastIndex = at;
      const end = LINE_END.exec(text)?.index ?? text.length;
      // A lone carriage return may have a prefix after it, but does not count as a line.
      result += text.slice(at, text[end] === "\r" ? end + 1 : end);
      if (text[end] === "\n") this.lineEnds++;
      at = end + 1;
    }
    return result;
  }

  private labelAt(text: string, at: number): RegExpExecArray | null {
    const match = this.labels.size > 0 ? matchAt(LABEL, text, at) : null;
    return match && this.labels.has(labelOf(match)) ? match : null;
  }
}

/** Text has no use for these control characters, but a log may hold a stray one. */
function isBinary(bytes: Uint8Array): boolean {
  const text = decoder.decode(bytes);
  // eslint-disable-next-line no-control-regex
  return /[\0-\x06\x10-\x19]/.test(text) && prefixAt(text, 0) === null;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

const prefixAt = (text: string, at: number): RegExpExecArray | null => matchAt(PREFIX, text, at);
const labelOf = (match: RegExpExecArray): string => match[0].trimEnd();

function pastPrefixes(text: string, start: number): number {
  let at = start;
  for (let match; (match = prefixAt(text, at));) at += match[0].length;
  return at;
}

/** The labels that stand before a line of a tool's own. */
function* labelsIn(text: string): Generator<string> {
  for (let line = 0; line < text.length; line = text.indexOf("\n", line) + 1 || text.length) {
    const at = pastPrefixes(text, line);
    const match = matchAt(LABEL, text, at);
    if (match && matchAt(TOOLS_LINE, text, pastPrefixes(text, at + match[0].length))) yield labelOf(match);
  }
}

/** One line may look prefixed by chance, and so may a numbered list. It takes the first line, or two alike in a row. */
function showsPrefixes(text: string, isStart: boolean): boolean {
  let previous: string | undefined;
  for (let at = 0; at < text.length; at = text.indexOf("\n", at) + 1 || text.length) {
    const match = prefixAt(text, at);
    const kind = match ? (match.groups?.task ?? "") : undefined;
    if (kind !== undefined && (kind === previous || (isStart && at === 0))) return true;
    previous = kind;
  }
  return false;
}

/** Where a block can end without parting a prefix, a terminal code or a character. */
function safeCut(bytes: Uint8Array): number {
  const from = Math.max(0, bytes.length - MARK_BYTES);
  const tail = bytes.subarray(from);
  const lineStart = tail.lastIndexOf(NEWLINE) + 1;
  if (lineStart > 0 || from === 0) return from + lineStart;
  if (tail.includes(ESCAPE)) return from + tail.indexOf(ESCAPE);
  let cut = bytes.length - 1;
  while (cut > from && bytes[cut] >> 6 === 2) cut--;
  return cut;
}
