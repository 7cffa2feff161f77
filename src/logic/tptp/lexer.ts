import { Failure, type FailureVerdict, type Place } from "../../base/failure.js";
import { MAX_STRING } from "../../base/text.js";

/** Longer ones come before their prefixes. */
const OPERATORS = ["<=>", "<~>", "<=", "=>", "~|", "~&", "!=", "~", "!", "="] as const;
const PUNCTUATION = ["(", ")", "[", "]", ",", ".", ":", "&", "|", "?", "*", "@", "^"] as const;

export type Token =
  | (typeof OPERATORS)[number]
  | (typeof PUNCTUATION)[number]
  /** Any other visible ASCII character. It may stand in what is skipped, such as a subrole or a type. */
  | "mark"
  /** A lower word or a quoted one. */
  | "word"
  | "variable"
  /** A word that starts with `$`. */
  | "defined"
  /** A number or a distinct object. */
  | "constant"
  | "end";

export const CONNECTIVES: ReadonlySet<Token> = new Set([...OPERATORS, "&", "|", "?"]);

/** `strict` is the grammar of problems. `tolerant` adds what provers print. */
export type Dialect = "strict" | "tolerant";

/** How far past a token's end a scan may look, as past the `1` of `1e+5`. */
const LOOKAHEAD = 3;

const code = (character: string): number => character.charCodeAt(0);
const [NEWLINE, SPACE, PERCENT, HASH, SLASH, STAR, BACKSLASH] = Array.from("\n %#/*\\", code);
const [QUOTE, DOUBLE_QUOTE, DOLLAR, UNDERSCORE] = Array.from("'\"$_", code);

const PUNCTUATION_BY_CODE = Array.from({ length: 128 }, (_, i) =>
  PUNCTUATION.find((mark) => code(mark) === i),
);
const NUMBER = /[+-]?\d+(?:\/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const LOWER_WORD = /^[a-z]\w*$/;

const isLower = (c: number): boolean => c >= 97 && c <= 122;
const isUpper = (c: number): boolean => c >= 65 && c <= 90;
const isWordPart = (c: number): boolean =>
  isLower(c) || isUpper(c) || (c >= 48 && c <= 57) || c === UNDERSCORE;
const isBlank = (c: number): boolean => c === SPACE || (c >= 9 && c <= 13);

/** Cuts TPTP text into tokens, one at a time. It has no token until the first `advance`. */
export class Lexer {
  token: Token = "end";
  /** The spelling of a word, variable or constant, without quotes where it needs none. */
  spelling = "";
  line = 1;
  /** Where the token ends, in the text at hand. */
  offset = 0;
  private start = 0;
  /** Negative where the line began in text that has been dropped. */
  private lineStart = 0;
  private text = "";
  private windows: Iterator<string, undefined> | undefined;

  /** `file` is for messages. */
  constructor(
    readonly dialect: Dialect,
    private readonly file?: string,
  ) {}

  /** Goes on at an offset of a text, or of the first of its windows. `line` is the line of that offset. */
  open(source: string | Iterator<string, undefined>, line = 1, offset = 0): this {
    [this.text, this.windows] = typeof source === "string" ? [source, undefined] : ["", source];
    this.line = line;
    this.start = this.offset = offset;
    this.lineStart = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    return this;
  }

  /** In a problem, `#` starts a comment only between entries. Some versions of TPTP have it as a quantifier. */
  advance(betweenEntries = false): void {
    this.skipLayout(betweenEntries || this.dialect === "tolerant");
    do {
      this.offset = this.start;
      this.token = this.start < this.text.length ? this.scan(this.text.charCodeAt(this.start)) : "end";
    } while (this.offset + LOOKAHEAD > this.text.length && this.refill());
  }

  /** Whether a sticky pattern matches just after the token. */
  isBefore(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text);
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  /** Moves past the token if it is the one named. */
  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token: Token): void {
    if (!this.accept(token)) throw this.expected(`"${token}"`);
  }

  /** Gives the token's spelling and moves past it. */
  take(): string {
    const { spelling } = this;
    this.advance();
    return spelling;
  }

  expected(what: string): Failure {
    const found = this.text.slice(this.start, Math.min(this.offset, this.start + 40));
    return this.failure(`expected ${what}, found ${this.is("end") ? "the end of the input" : `"${found}"`}`);
  }

  /** A failure at the token. */
  failure(reason: string, verdict: FailureVerdict = "error"): Failure {
    return new Failure(verdict, reason, this.place());
  }

  private place(): Place {
    const { file, line } = this;
    return { ...(file === undefined ? {} : { file }), line, column: this.start - this.lineStart + 1 };
  }

  /** Drops the text before `start`, and at least doubles the rest. False where the input has no more. */
  private refill(): boolean {
    if (!this.windows) return false;
    const kept = this.text.slice(this.start);
    if (kept.length > MAX_STRING / 2) throw this.failure("a name is longer than 250 MiB", "undecided");
    const pieces = [kept];
    for (let added = 0; this.windows && added <= kept.length;) {
      const { value } = this.windows.next();
      if (value === undefined) this.windows = undefined;
      else added += pieces[pieces.push(value) - 1].length;
    }
    this.text = pieces.join("");
    this.lineStart -= this.start;
    this.offset -= this.start;
    this.start = 0;
    return true;
  }

  private skipLayout(hashIsComment: boolean): void {
    this.start = this.offset;
    for (;;) {
      if (this.start + LOOKAHEAD > this.text.length && this.refill()) continue;
      const c = this.text.charCodeAt(this.start);
      if (isBlank(c)) this.pass(c);
      else if (c === PERCENT || (c === HASH && hashIsComment)) this.skipLineComment();
      else if (c === SLASH && this.text.charCodeAt(this.start + 1) === STAR) this.skipBlockComment();
      else return;
    }
  }

  private pass(character: number): void {
    this.start++;
    if (character !== NEWLINE) return;
    this.line++;
    this.lineStart = this.start;
  }

  private skipLineComment(): void {
    for (;;) {
      const newline = this.text.indexOf("\n", this.start);
      const end = newline < 0 ? this.text.length : newline;
      // An editor would show what follows it as a line of its own, and not as a comment.
      if (this.dialect === "strict" && /\r[^\r]/.test(this.text.slice(this.start, end)))
        throw this.failure("a comment holds a carriage return that ends no line");
      this.start = end;
      if (newline >= 0 || !this.windows) return;
      this.start--;
      this.refill();
    }
  }

  private skipBlockComment(): void {
    const opening = this.place();
    this.start += 2;
    for (;;) {
      const close = this.text.indexOf("*/", this.start);
      const end = close < 0 ? this.text.length - 1 : close + 2;
      while (this.start < end) this.pass(this.text.charCodeAt(this.start));
      if (close >= 0) return;
      if (!this.refill()) throw new Failure("error", "a comment is never closed", opening);
    }
  }

  private scan(first: number): Token {
    if (isLower(first)) return this.scanWord("word", 1);
    if (isUpper(first) || first === UNDERSCORE) return this.scanWord("variable", 1);
    const mark = first < 128 ? PUNCTUATION_BY_CODE[first] : undefined;
    if (mark !== undefined) {
      this.offset++;
      return mark;
    }
    if (first === DOLLAR) return this.scanWord("defined", this.text.startsWith("$$", this.start) ? 2 : 1);
    if (first === QUOTE || first === DOUBLE_QUOTE) return this.scanQuoted(first);
    for (const operator of OPERATORS) {
      if (!this.text.startsWith(operator, this.start)) continue;
      this.offset += operator.length;
      return operator;
    }
    return this.scanNumber();
  }

  private scanWord(token: Token, prefix: number): Token {
    const { text, start } = this;
    let at = start + prefix;
    while (at < text.length && isWordPart(text.charCodeAt(at))) at++;
    this.offset = at;
    this.spelling = text.slice(start, at);
    return token;
  }

  private scanQuoted(quote: number): Token {
    const { text, start } = this;
    let at = start + 1;
    for (let escaped = false; escaped || text.charCodeAt(at) !== quote; at++) {
      const c = text.charCodeAt(at);
      if (at >= text.length && this.refill()) return this.scanQuoted(quote);
      if (at >= text.length || c === NEWLINE) throw this.failure("a quote is never closed");
      escaped = !escaped && c === BACKSLASH;
    }
    this.offset = at + 1;
    const content = text.slice(start + 1, at);
    this.spelling = quote === QUOTE && LOWER_WORD.test(content) ? content : text.slice(start, at + 1);
    return quote === QUOTE ? "word" : "constant";
  }

  private scanNumber(): Token {
    NUMBER.lastIndex = this.start;
    const number = NUMBER.exec(this.text);
    if (number === null) return this.scanMark();
    this.spelling = number[0];
    this.offset += this.spelling.length;
    return "constant";
  }

  private scanMark(): Token {
    this.spelling = String.fromCodePoint(this.text.codePointAt(this.start) ?? 0);
    if (!/[!-~]/.test(this.spelling) || this.spelling === "#")
      throw this.failure(`unexpected character ${JSON.stringify(this.spelling)}`);
    this.offset++;
    return "mark";
  }
}

/** The text that a word stands for: no quotes and no escapes. */
export function unquote(spelling: string): string {
  return /^['"]/.test(spelling) ? spelling.slice(1, -1).replace(/\\(.)/g, "$1") : spelling;
}
