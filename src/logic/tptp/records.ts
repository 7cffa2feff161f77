import { atom } from "../formula.js";
import type { Annotation, Step } from "../derivation.js";
import { FormulaParser } from "./formulas.js";
import { CONNECTIVES, type Lexer, unquote } from "./lexer.js";
import { TypedParser } from "./typed.js";

export interface Include {
  readonly path: string;
  /** The formulas to take. All of them, where there is no list or a `*`. */
  readonly names?: readonly string[];
  readonly line: number;
}

const OTHER_LANGUAGES = new Map([
  ["tff", "typed first-order"],
  ["tcf", "typed clausal"],
  ["thf", "higher-order"],
  ["tpi", "process instruction"],
]);

/** A prover's steps in these are read as if they were in the untyped language beside them. */
const READ_AS = new Map<string, Step["language"]>([
  ["tff", "fof"],
  ["tcf", "cnf"],
  ["thf", "fof"],
]);

/** E nests an inference, of two levels, for each rewrite of a step. A sum of 200 terms can take 40,000. */
const MAX_ANNOTATION_NESTING = 400_000;
const NO_ARGUMENTS: readonly Annotation[] = [];
/** What follows `fof` or `cnf` where that starts a whole step, and no ordinary annotation. */
const NAME_AND_ROLE = /\([^,()]+,\s*[a-z_]+\s*,/y;
/** Some names are two tokens with no gap: `c_0_-9223372036854775800` in E's logs, and Prover9's `1_neg`. */
const REST_OF_NAME = /(?<=_)-\d|(?<=\d)_neg\b/y;

/** Reads annotated formulas and includes. It looks no further than a record's full stop, so any text may follow. */
export class RecordReader {
  private readonly parser: FormulaParser;
  private depth = 0;
  private readonly typedParser: TypedParser;
  private steps: Step[] = [];

  constructor(private readonly lexer: Lexer) {
    this.parser = new FormulaParser(lexer);
    this.typedParser = new TypedParser(lexer);
  }

  /**
   * The next record, or undefined at the end. That is one step, except in a prover's output: a type declaration gives
   * none, and the steps that are nested in a source come before their own.
   */
  next(): Step[] | Include | undefined {
    const { lexer } = this;
    lexer.advance(true);
    if (lexer.is("end")) return undefined;
    this.steps = [];
    const include = lexer.is("word") && lexer.spelling === "include" ? this.include() : undefined;
    if (!include) this.step();
    if (!lexer.is(".")) throw lexer.expected('"."');
    return include ?? this.steps;
  }

  private include(): Include {
    const { lexer } = this;
    const { line } = lexer;
    lexer.advance();
    lexer.expect("(");
    if (!lexer.is("word")) throw lexer.expected("a quoted path");
    const path = unquote(lexer.take());
    const include =
      lexer.accept(",") && !lexer.accept("*") ? { path, names: this.names(), line } : { path, line };
    lexer.expect(")");
    return include;
  }

  private names(): string[] {
    const names: string[] = [];
    this.lexer.expect("[");
    do names.push(this.name());
    while (this.lexer.accept(","));
    this.lexer.expect("]");
    return names;
  }

  /** Adds an annotated formula to `steps`, and gives its name. */
  private step(): string {
    const { lexer } = this;
    const { line, spelling: keyword } = lexer;
    const language = this.language();
    const parser = language === keyword ? this.parser : this.typedParser;
    lexer.advance();
    lexer.expect("(");
    const name = this.name();
    lexer.expect(",");
    if (!lexer.is("word")) throw lexer.expected("a role");
    const role = lexer.take();
    // A subrole, as in `axiom-general`, means nothing.
    if ((lexer.is("mark") || lexer.is("constant")) && lexer.spelling.startsWith("-")) this.skipTo(",");
    lexer.expect(",");
    if (role === "type" && parser === this.typedParser) {
      this.typedParser.declaration();
      this.skipTo(")");
    } else {
      const formula = parser.sentence(language);
      const source = this.source();
      this.steps.push(
        source ? { name, language, role, formula, source, line } : { name, language, role, formula, line },
      );
    }
    lexer.expect(")");
    return name;
  }

  private language(): Step["language"] {
    const { lexer } = this;
    const keyword = lexer.is("word") ? lexer.spelling : "";
    if (keyword === "fof" || keyword === "cnf") return keyword;
    const untyped = lexer.dialect === "tolerant" ? READ_AS.get(keyword) : undefined;
    if (untyped) return untyped;
    const language = OTHER_LANGUAGES.get(keyword);
    if (language === undefined) throw lexer.expected("fof, cnf or include");
    throw lexer.failure(`${keyword} (${language} input) is not supported`, "undecided");
  }

  private source(): Annotation | undefined {
    const { lexer } = this;
    if (lexer.dialect === "strict" && lexer.is(",")) this.skipTo(")");
    if (!lexer.accept(",")) return undefined;
    const source = this.annotation();
    while (lexer.accept(",")) this.annotation();
    return source;
  }

  /** Passes over what means nothing in a problem. A connective there would be the rest of a formula. */
  private skipTo(end: "," | ")"): void {
    const { lexer } = this;
    for (let open = 0; open > 0 || !lexer.is(end);) {
      const isStray = lexer.is("end") || lexer.is(".") || (open === 0 && CONNECTIVES.has(lexer.token));
      if (lexer.is("(") || lexer.is("[")) open++;
      else if (lexer.is(")") || lexer.is("]")) open--;
      if (isStray || open < 0) throw lexer.expected(`"${end}"`);
      lexer.advance();
    }
  }

  private name(): string {
    if (!this.lexer.is("word") && !this.lexer.is("constant")) throw this.lexer.expected("a name");
    return this.word();
  }

  private word(): string {
    const { lexer } = this;
    const goesOn = lexer.dialect === "tolerant" && lexer.isBefore(REST_OF_NAME);
    return goesOn ? lexer.take() + lexer.take() : lexer.take();
  }

  private annotation(): Annotation {
    const left = this.lexer.is("[") ? ({ kind: "list", items: this.items("]") } as const) : this.datum();
    if (!this.lexer.is(":")) return left;
    this.parser.descend();
    const right = this.annotation();
    this.parser.ascend();
    return { kind: "colon", left, right };
  }

  private datum(): Annotation {
    const { lexer } = this;
    if (!lexer.is("word") && !lexer.is("variable") && !lexer.is("constant") && !lexer.is("defined"))
      throw lexer.expected("an annotation");
    if ((lexer.spelling === "fof" || lexer.spelling === "cnf") && lexer.isBefore(NAME_AND_ROLE))
      return this.nested();
    const name = this.word();
    if (!lexer.is("(")) return { kind: "word", name, args: NO_ARGUMENTS };
    if (name === "$fof" || name === "$cnf" || name === "$fot") return this.embedded(name);
    return { kind: "word", name, args: this.items(")") };
  }

  /** PyRes prints some steps whole, full stop included, where their child cites them. */
  private nested(): Annotation {
    const name = this.step();
    this.lexer.accept(".");
    return { kind: "word", name, args: NO_ARGUMENTS };
  }

  private embedded(language: "$fof" | "$cnf" | "$fot"): Annotation {
    this.parser.descend();
    const formula = language === "$fot" ? this.termAsAtom() : this.parser.formula();
    this.parser.ascend(")");
    return { kind: "formula", formula };
  }

  private termAsAtom(): Step["formula"] {
    const term = this.parser.term();
    return term.kind === "variable" ? atom(term.name) : atom(term.symbol, term.args);
  }

  /** The annotations between the current bracket and its partner. */
  private items(closing: ")" | "]"): Annotation[] {
    const items: Annotation[] = [];
    if (++this.depth > MAX_ANNOTATION_NESTING)
      throw this.lexer.failure(
        `a step's source is nested more than ${MAX_ANNOTATION_NESTING} levels deep`,
        "undecided",
      );
    this.lexer.advance();
    if (!this.lexer.is(closing))
      do items.push(this.annotation());
      while (this.lexer.accept(","));
    this.lexer.expect(closing);
    this.depth--;
    return items;
  }
}
