import { Failure, type FailureVerdict } from "../../base/failure.js";
import type { Notation } from "./notation.js";

export interface Token {
  /** Empty at the end of the text. */
  readonly text: string;
  readonly isSymbol: boolean;
  readonly offset: number;
}

/** A part of a file. `line` is the line of `start`. */
export interface Span {
  readonly file: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

const BLANK = /\s+|%BEGIN[^]*?(?:END%|$)|%[^\n]*/y;
/** U+FFFD stands for any byte that is not UTF-8, so two symbols with it may differ. */
const WORD = /[\w$]+|"[^"\p{Cc}\uFFFD]*"/uy;
const SPECIAL = /[-+*/\\^<>=`~?@&|!#';]{1,16}/y;
const PUNCTUATION = "()[],:.";

/** Tokens are read on demand, since a command changes how what follows it is cut up. */
export class Lexer {
  private offset: number;
  private readonly ahead: Token[] = [];
  private counted: { offset: number; line: number };

  constructor(
    private readonly span: Span,
    private readonly notation: Notation,
  ) {
    this.offset = span.start;
    this.counted = { offset: span.start, line: span.line };
  }

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.scan());
    return this.ahead[distance];
  }

  next(): Token {
    return this.ahead.shift() ?? this.scan();
  }

  accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): Token {
    if (this.peek().text !== text) throw this.unexpected(`"${text}"`);
    return this.next();
  }

  unexpected(expected: string): Failure {
    const { text, offset } = this.peek();
    return this.failure(
      `expected ${expected}, found ${text === "" ? "the end of the text" : `"${text}"`}`,
      offset,
    );
  }

  failure(reason: string, offset: number, verdict: FailureVerdict = "error"): Failure {
    const { file, text } = this.span;
    const column = offset === 0 ? 1 : offset - text.lastIndexOf("\n", offset - 1);
    return new Failure(verdict, reason, { file, line: this.lineAt(offset), column });
  }

  /** Linear over offsets that ascend. */
  lineAt(offset: number): number {
    const { text, start, line } = this.span;
    if (offset < this.counted.offset) this.counted = { offset: start, line };
    for (; this.counted.offset < offset; this.counted.offset++)
      if (text[this.counted.offset] === "\n") this.counted.line++;
    return this.counted.line;
  }

  private scan(): Token {
    const { text, end } = this.span;
    this.skipBlanks();
    const { offset } = this;
    if (offset >= end) return { text: "", isSymbol: false, offset: end };
    const run = this.match(SPECIAL);
    const symbol = run === undefined ? this.match(WORD) : this.notation.firstSymbolOf(run);
    if (symbol === undefined && !PUNCTUATION.includes(text[offset])) {
      const character = JSON.stringify(text[offset]);
      throw this.failure(
        text[offset] === '"'
          ? "a quoted symbol must end on its line, be in UTF-8, and hold no control character"
          : `unexpected character ${character}`,
        offset,
      );
    }
    const token = { text: symbol ?? text[offset], isSymbol: symbol !== undefined, offset };
    this.offset += token.text.length;
    return token;
  }

  private skipBlanks(): void {
    for (let blank = this.match(BLANK); blank && this.offset < this.span.end; blank = this.match(BLANK)) {
      // Prover9 takes what follows for a comment, and an editor may show it as a new line.
      if (/^%(?!BEGIN)[^\r]*\r+[^\r]/.test(blank))
        throw this.failure("a comment holds a carriage return that ends no line", this.offset);
      this.offset += blank.length;
    }
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.span.text)?.[0];
  }
}
