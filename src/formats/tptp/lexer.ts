import { Failure, type FailureVerdict } from "../../failure.js";

/** Longer ones come before their prefixes. */
const OPERATORS = ["<=>", "<~>", "<=", "=>", "~|", "~&", "!=", "~", "!", "="] as const;
const PUNCTUATION = ["(", ")", "[", "]", ",", ".", ":", "&", "|", "?"] as const;

export type Token =
  | (typeof OPERATORS)[number]
  | (typeof PUNCTUATION)[number]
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

/** The part of a text to read. */
export interface Span {
  /** For messages. */
  readonly file?: string;
  readonly offset?: number;
  /** The line that `offset` is on. */
  readonly line?: number;
  /** The offset to stop at, which must lie between tokens. */
  readonly end?: number;
}

const code = (character: string): number => character.charCodeAt(0);
const [NEWLINE, SPACE, PERCENT, HASH, SLASH, STAR, BACKSLASH] = Array.from("\n %#/*\\", code);
const [QUOTE, DOUBLE_QUOTE, DOLLAR, UNDERSCORE] = Array.from("'\"$_", code);
const BYTE_ORDER_MARK = 0xfeff;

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
  line: number;
  /** Where the token ends. */
  offset: number;
  private start: number;
  private readonly end: number;
  private readonly file: string | undefined;

  constructor(
    private readonly text: string,
    readonly dialect: Dialect,
    { file, offset = 0, line = 1, end = text.length }: Span = {},
  ) {
    this.file = file;
    this.line = line;
    this.end = end;
    this.start = this.offset = text.charCodeAt(offset) === BYTE_ORDER_MARK ? offset + 1 : offset;
  }

  advance(): void {
    this.skipLayout();
    this.token = this.start < this.end ? this.scan(this.text.charCodeAt(this.start)) : "end";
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
    const lineStart = this.start === 0 ? 0 : this.text.lastIndexOf("\n", this.start - 1) + 1;
    return new Failure(verdict, reason, {
      ...(this.file === undefined ? {} : { file: this.file }),
      line: this.line,
      column: this.start - lineStart + 1,
    });
  }

  private skipLayout(): void {
    const { text, end } = this;
    let at = this.offset;
    while (at < end) {
      const c = text.charCodeAt(at);
      if (isBlank(c)) {
        if (c === NEWLINE) this.line++;
        at++;
      } else if (c === PERCENT || c === HASH) {
        at = this.skipLineComment(at);
      } else if (c === SLASH && text.charCodeAt(at + 1) === STAR) {
        at = this.skipBlockComment(at);
      } else break;
    }
    this.start = this.offset = at;
  }

  private skipLineComment(start: number): number {
    const newline = this.text.indexOf("\n", start);
    const end = newline < 0 ? this.end : Math.min(newline, this.end);
    this.start = start;
    // An editor would show what follows it as a line of its own, and not as a comment.
    if (this.dialect === "strict" && /\r[^\r]/.test(this.text.slice(start, end)))
      throw this.failure("a comment holds a carriage return that ends no line");
    return end;
  }

  private skipBlockComment(start: number): number {
    const close = this.text.indexOf("*/", start + 2);
    this.start = start;
    if (close < 0 || close >= this.end) throw this.failure("a comment is never closed");
    for (let at = start; at < close; at++) if (this.text.charCodeAt(at) === NEWLINE) this.line++;
    return close + 2;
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
    while (at < this.end && isWordPart(text.charCodeAt(at))) at++;
    this.offset = at;
    this.spelling = text.slice(start, at);
    return token;
  }

  private scanQuoted(quote: number): Token {
    const { text, start } = this;
    let at = start + 1;
    for (let escaped = false; escaped || text.charCodeAt(at) !== quote; at++) {
      const c = text.charCodeAt(at);
      if (at >= this.end || c === NEWLINE) throw this.failure("a quote is never closed");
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
    if (number === null) {
      const character = String.fromCodePoint(this.text.codePointAt(this.start) ?? 0);
      throw this.failure(`unexpected character ${JSON.stringify(character)}`);
    }
    this.spelling = number[0];
    this.offset += this.spelling.length;
    return "constant";
  }
}

/** The text that a word stands for: no quotes and no escapes. */
export function unquote(spelling: string): string {
  return /^['"]/.test(spelling) ? spelling.slice(1, -1).replace(/\\(.)/g, "$1") : spelling;
}
