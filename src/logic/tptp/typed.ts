// Provers print proofs of untyped problems in the typed languages too: `tff`, `tcf` and `thf`. Such a step is read as
// long as it is first-order, and each of its variables has the type `$i` of individuals.
import type { Failure } from "../../base/failure.js";
import { atom, EQUALITY, FALSE, type Formula, iff, not, TRUE } from "../formula.js";
import { application, type Term, variable } from "../term.js";
import { FormulaParser } from "./formulas.js";

const VARIABLE = /^[A-Z_]/;

/** Brackets may hold a term as well as a formula. So a term is read as an atom, until `@` or `=` shows what it is. */
export class TypedParser extends FormulaParser {
  private readonly predicates = new Set<string>();
  /** How many variables have been read as atoms, and not yet turned out to be terms. */
  private bareVariables = 0;

  override sentence(language: "fof" | "cnf"): Formula {
    const formula = super.sentence(language);
    if (this.bareVariables > 0) throw this.higherOrder("a variable stands for a formula");
    return formula;
  }

  /** Reads `symbol: type`. All that matters of it is whether the symbol is a predicate. */
  declaration(): void {
    const { lexer } = this;
    const words: string[] = [];
    for (let open = 0; open > 0 || !(lexer.is(")") || lexer.is(","));) {
      if (lexer.is("end") || lexer.is(".")) throw lexer.expected('")"');
      if (lexer.is("(") || lexer.is("[")) open++;
      else if (lexer.is(")") || lexer.is("]")) open--;
      else if (lexer.is("word") || lexer.is("defined")) words.push(lexer.spelling);
      lexer.advance();
    }
    if (words.at(-1) === "$o") this.predicates.add(words[0]);
  }

  protected override typeOfVariable(): void {
    const { lexer } = this;
    lexer.advance();
    const isIndividual = lexer.is("defined") && lexer.take() === "$i" && (lexer.is(",") || lexer.is("]"));
    if (!isIndividual) throw lexer.failure("typed steps are supported only over the type $i", "undecided");
  }

  protected override unitary(): Formula {
    const left = this.applied();
    if (this.lexer.accept("=")) return this.equation(left, this.applied());
    return this.lexer.accept("!=") ? not(this.equation(left, this.applied())) : left;
  }

  protected override atomic(): Formula {
    const { lexer } = this;
    if (lexer.is("^")) throw this.higherOrder("this is a lambda term");
    if (lexer.is("defined") && (lexer.spelling === "$true" || lexer.spelling === "$false"))
      return lexer.take() === "$true" ? TRUE : FALSE;
    const term = this.term();
    if (term.kind === "application") return atom(term.symbol, term.args);
    this.bareVariables++;
    return atom(term.name);
  }

  private applied(): Formula {
    const head = super.unitary();
    if (!this.lexer.is("@")) return head;
    if (head.kind !== "atom" || VARIABLE.test(head.predicate))
      throw this.higherOrder("this applies no symbol");
    const args = [...head.args];
    while (this.lexer.accept("@")) args.push(this.termOf(super.unitary()));
    return atom(head.predicate, args);
  }

  private equation(left: Formula, right: Formula): Formula {
    if (!this.isTerm(left) || !this.isTerm(right)) return iff(left, right);
    return atom(EQUALITY, [this.termOf(left), this.termOf(right)]);
  }

  private isTerm(read: Formula): read is Extract<Formula, { kind: "atom" }> {
    return read.kind === "atom" && read.predicate !== EQUALITY && !this.predicates.has(read.predicate);
  }

  private termOf(read: Formula): Term {
    if (!this.isTerm(read)) throw this.higherOrder("a formula stands as an argument");
    if (!VARIABLE.test(read.predicate)) return application(read.predicate, read.args);
    this.bareVariables--;
    return variable(read.predicate);
  }

  private higherOrder(sign: string): Failure {
    return this.lexer.failure(`higher-order steps are not supported: ${sign}`, "undecided");
  }
}
