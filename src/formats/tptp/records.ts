import { atom } from "../../logic/formula.js";
import type { Annotation, Step } from "../derivation.js";
import { FormulaParser } from "./formulas.js";
import { CONNECTIVES, type Lexer, unquote } from "./lexer.js";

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

const NO_ARGUMENTS: readonly Annotation[] = [];

/** Reads annotated formulas and includes. It looks no further than a record's full stop, so any text may follow. */
export class RecordReader {
  private readonly parser: FormulaParser;

  constructor(private readonly lexer: Lexer) {
    this.parser = new FormulaParser(lexer);
  }

  next(): Step | Include | undefined {
    const { lexer } = this;
    lexer.advance(true);
    if (lexer.is("end")) return undefined;
    const { line } = lexer;
    const keyword = lexer.is("word") ? lexer.spelling : "";
    if (keyword !== "fof" && keyword !== "cnf" && keyword !== "include") {
      const language = OTHER_LANGUAGES.get(keyword);
      if (language === undefined) throw lexer.expected("fof, cnf or include");
      throw lexer.failure(`${keyword} (${language} input) is not supported`, "undecided");
    }
    lexer.advance();
    lexer.expect("(");
    const record = keyword === "include" ? this.include(line) : this.step(keyword, line);
    lexer.expect(")");
    if (!lexer.is(".")) throw lexer.expected('"."');
    return record;
  }

  private include(line: number): Include {
    const { lexer } = this;
    if (!lexer.is("word")) throw lexer.expected("a quoted path");
    const path = unquote(lexer.take());
    if (!lexer.accept(",") || lexer.accept("*")) return { path, line };
    const names: string[] = [];
    lexer.expect("[");
    do names.push(this.name());
    while (lexer.accept(","));
    lexer.expect("]");
    return { path, names, line };
  }

  private step(language: Step["language"], line: number): Step {
    const { lexer } = this;
    const name = this.name();
    lexer.expect(",");
    if (!lexer.is("word")) throw lexer.expected("a role");
    const role = lexer.take();
    // A subrole, as in `axiom-general`, means nothing.
    if ((lexer.is("mark") || lexer.is("constant")) && lexer.spelling.startsWith("-")) this.skipTo(",");
    lexer.expect(",");
    const formula = this.parser.sentence(language);
    if (lexer.dialect === "strict" && lexer.is(",")) this.skipTo(")");
    if (!lexer.accept(",")) return { name, language, role, formula, line };
    const source = this.annotation();
    while (lexer.accept(",")) this.annotation();
    return { name, language, role, formula, source, line };
  }

  /** Passes over what means nothing in a problem. A connective there would be the rest of a formula. */
  private skipTo(end: "," | ")"): void {
    const { lexer } = this;
    for (let open = 0; open > 0 || !lexer.is(end); lexer.advance()) {
      const isStray = lexer.is("end") || lexer.is(".") || (open === 0 && CONNECTIVES.has(lexer.token));
      if (lexer.is("(") || lexer.is("[")) open++;
      else if (lexer.is(")") || lexer.is("]")) open--;
      if (isStray || open < 0) throw lexer.expected(`"${end}"`);
    }
  }

  private name(): string {
    if (!this.lexer.is("word") && !this.lexer.is("constant")) throw this.lexer.expected("a name");
    return this.lexer.take();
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
    const name = lexer.take();
    if (!lexer.is("(")) return { kind: "word", name, args: NO_ARGUMENTS };
    if (name === "$fof" || name === "$cnf" || name === "$fot") return this.embedded(name);
    return { kind: "word", name, args: this.items(")") };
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
    this.parser.descend();
    if (!this.lexer.is(closing))
      do items.push(this.annotation());
      while (this.lexer.accept(","));
    this.parser.ascend(closing);
    return items;
  }
}
