import { Failure, type Place } from "../../../../base/failure.js";
import { grown, type Numbers } from "../../../../base/lists.js";
import {
  asCharacters,
  indexOfModel,
  isMessage,
  isUsualMessage,
  modelAfterProof,
  TELLING_BYTES,
} from "../log.js";
import { Scanner, STARVED } from "./scanner.js";

const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const SMALL_A = 97;
const COMMENT = 99;

/** Up to this many digits fit a 32-bit integer. */
const SHORT_DIGITS = 9;

/** Reads decimal numbers and letters. `c` starts a comment that runs to the end of its line. */
export class TextScanner extends Scanner {
  protected readonly terminator = Uint8Array.of(NEWLINE);
  protected readonly isBinary = false;
  private line = this.origin?.line ?? 1;
  private stepLine = this.line;
  private unusualLine: number | undefined;
  /** Whether the file has ended inside a line that may go on. */
  endsInLine = false;

  /** Hears of each message that is no comment. */
  onMessage = (line: string): void => {
    if (indexOfModel(line, false) >= 0) throw modelAfterProof(this.locate(this.line));
  };

  readonly locate = (line: number): Place => ({ file: this.file, line });

  get position(): number {
    return this.stepLine;
  }

  override finish(step: () => void): void {
    this.endsInLine = this.at < this.end && !isBlank(this.bytes[this.end - 1]);
    super.finish(step);
  }

  letter(): number {
    const byte = this.peek();
    if (byte === MINUS || isDigit(byte)) return 0;
    if (byte === 0) throw this.unexpected("a number or a letter");
    this.at++;
    return byte;
  }

  /** Takes this character if it comes next. */
  accept(character: number): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** Takes what is left of the line. */
  restOfLine(): string {
    const start = this.at;
    this.skipComment();
    return new TextDecoder().decode(this.bytes.subarray(start, this.at)).trim();
  }

  /** The start of what is left of the line, which stays to be read. */
  lineAhead(): string {
    const { bytes, at, end } = this;
    let stop = at;
    while (stop < end && stop < at + TELLING_BYTES && bytes[stop] !== NEWLINE && bytes[stop] !== RETURN)
      stop++;
    if (stop === end) throw STARVED;
    return asCharacters(bytes.subarray(at, stop)).trim();
  }

  signed(): number {
    const negative = this.accept(MINUS);
    const value = this.digits();
    return negative ? 0 - value : value;
  }

  unsigned(): number {
    this.peek();
    return this.digits();
  }

  list(into: Numbers): void {
    const bytes = this.bytes;
    let values = into.values;
    let count = 0;
    let at = this.at;
    for (;;) {
      // The usual case is one space, a short number and a blank. Anything else is read again by `signed`.
      const before = at;
      let byte = bytes[at];
      if (byte === SPACE) byte = bytes[++at];
      const sign = +(byte === MINUS);
      at += sign;
      const first = at;
      let short = 0;
      let digit;
      while ((digit = bytes[at] - ZERO) >>> 0 < 10) {
        short = (Math.imul(short, 10) + digit) | 0;
        at++;
      }
      let value = ((short ^ -sign) + sign) | 0;
      if ((at - first - 1) >>> 0 >= SHORT_DIGITS || (digit !== SPACE - ZERO && digit !== NEWLINE - ZERO)) {
        this.at = before;
        value = this.signed();
        at = this.at;
      }
      if (value === 0) break;
      if (count === values.length) values = into.values = grown(values, 0);
      values[count++] = value;
    }
    this.at = at;
    into.length = count;
  }

  skipComment(): void {
    const { bytes, end } = this;
    while (this.at < end && bytes[this.at] !== NEWLINE && bytes[this.at] !== RETURN) this.at++;
    if (this.at === end) throw STARVED;
  }

  protected startStep(): boolean {
    for (;;) {
      this.skipBlanks();
      this.stepStart = this.at;
      this.stepLine = this.line;
      if (this.at === this.end) return false;
      if (this.bytes[this.at] === COMMENT) this.skipComment();
      else if (this.isPlainlyStep() || !this.skipMessage()) break;
    }
    this.doubtfulLine = this.unusualLine;
    return true;
  }

  /** A number comes next, perhaps after a letter. */
  private isPlainlyStep(): boolean {
    const { bytes } = this;
    const at = (bytes[this.at] - SMALL_A) >>> 0 < 26 && bytes[this.at + 1] === SPACE ? this.at + 2 : this.at;
    return isDigit(bytes[bytes[at] === MINUS ? at + 1 : at]);
  }

  private skipMessage(): boolean {
    if (!this.origin) return false;
    const line = this.lineAhead();
    if (!isMessage(line)) return false;
    this.skipComment();
    if (!isUsualMessage(line)) this.unusualLine ??= this.line;
    this.onMessage(line);
    return true;
  }

  protected override rewind(): void {
    super.rewind();
    this.line = this.stepLine;
  }

  private skipBlanks(): void {
    for (let byte; isBlank((byte = this.bytes[this.at])); this.at++) if (byte === NEWLINE) this.line++;
  }

  private peek(): number {
    this.skipBlanks();
    while (this.bytes[this.at] === COMMENT) {
      this.skipComment();
      this.skipBlanks();
    }
    if (this.at === this.end) throw STARVED;
    return this.bytes[this.at];
  }

  private digits(): number {
    const first = this.at;
    let value = 0;
    while (isDigit(this.bytes[this.at])) value = 10 * value + (this.bytes[this.at++] - ZERO);
    if (this.at === this.end) throw STARVED;
    if (this.at === first || !isBlank(this.bytes[this.at])) throw this.unexpected("a number");
    if (value > Number.MAX_SAFE_INTEGER) throw this.tooLarge();
    return value;
  }

  private unexpected(wanted: string): Failure {
    return new Failure("error", `expected ${wanted}, but found ${showByte(this.bytes[this.at])}`, {
      file: this.file,
      line: this.line,
      column: this.column(),
    });
  }

  /** Undefined where the line began in bytes that have been let go. */
  private column(): number | undefined {
    const newline = this.bytes.subarray(0, this.at).lastIndexOf(NEWLINE);
    return newline >= 0 || this.base === 0 ? this.at - newline : undefined;
  }
}

export function showByte(byte: number): string {
  if (isBlank(byte)) return "a blank";
  return byte > SPACE && byte < 127
    ? `"${String.fromCharCode(byte)}"`
    : `the byte 0x${byte.toString(16).padStart(2, "0")}`;
}

function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

function isBlank(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN);
}

export function withoutByteOrderMark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}
