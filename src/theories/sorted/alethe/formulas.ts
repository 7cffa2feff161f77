// What Alethe adds to SMT-LIB's terms: clauses, shared names, and equations between functions.
import type { List, Sexp } from "../../../logic/sexp.js";
import type { Definition, Problem } from "../problem.js";
import { nameIn, TermReader } from "../smtlib/reader.js";
import type { Term } from "../terms/term.js";
import { type Command, type Define, isList, listsIn } from "./commands.js";
import { HiddenSymbols } from "./hidden.js";

/** `cl` is read as an operator, so that it can stand under `let`. No symbol has this atom. */
const CLAUSE = "(cl)";

export class Formulas {
  readonly reader: TermReader;
  readonly hidden: HiddenSymbols;

  constructor(problem: Problem, file: string) {
    this.reader = new TermReader(problem, file, {
      special: (list) => this.special(list),
      unknown: (head, args) =>
        args.length === 0 && typeof head === "string" ? this.hiddenTerm(head) : undefined,
    });
    this.hidden = new HiddenSymbols(this.reader);
    this.reader.bind(CLAUSE, (literals) => problem.terms.or(literals));
  }

  /** A name is in force from its command on, even where the term that it names is never read. */
  note(command: Command, text: List): void {
    const lists = listsIn(text).slice(1);
    for (const list of lists) {
      const name = nameIn(list);
      if (name !== undefined) this.reader.abbreviate(name, list[1]);
    }
    this.hidden.note(command, lists);
  }

  define({ id, parameters, body }: Define): void {
    if (parameters.length === 0) this.reader.abbreviate(id, body);
    else this.reader.bind(id, this.reader.definition(parameters, body));
  }

  clause(text: List): readonly Term[] {
    let inner: Sexp | undefined = text;
    while (isList(inner) && inner[0] === "let") inner = inner.at(2);
    this.reader.line = text.line;
    if (!isList(inner) || (inner[0] !== "cl" && inner[0] !== CLAUSE))
      throw this.reader.failure("error", "a step must have a clause, such as (cl p q)");
    inner[0] = CLAUSE;
    return inner === text
      ? text.slice(1).map((literal) => this.reader.formula(literal))
      : this.reader.term(text).args;
  }

  private hiddenTerm(atom: string): Term | undefined {
    const term = this.hidden.meaningOf(atom);
    if (term) this.reader.bind(atom, term);
    return term;
  }

  private special(list: List): Term | undefined {
    const { terms } = this.reader;
    if (list[0] === CLAUSE && list.length === 1) return terms.false;
    if (list[0] !== "=" || list.length !== 3) return undefined;
    // cvc5 states a definition as an equation with a lambda. It is read as saying that the two agree everywhere.
    const left = this.functionIn(list[1]);
    const right = left && this.functionIn(list[2]);
    if (!right) return undefined;
    if (left.body === right.body) return terms.true;
    const agree = this.reader.apply("=", [left.body, right.body]);
    return left.parameters.reduceRight((body, sort) => terms.every(sort, body), agree);
  }

  private functionIn(sexp: Sexp): Definition | undefined {
    const { reader } = this;
    if (isList(sexp))
      return sexp[0] === "lambda" && sexp.length === 3 ? reader.definition(sexp[1], sexp[2]) : undefined;
    const meaning = reader.meaningOf(sexp);
    if (typeof meaning !== "object" || "args" in meaning || !meaning.parameters?.length) return undefined;
    if (!("op" in meaning)) return meaning;
    const { parameters } = meaning;
    const variables = parameters.map((sort, i) => reader.terms.variable(parameters.length - 1 - i, sort));
    return { parameters, body: reader.terms.make(meaning, variables) };
  }
}
