/**
 * Looks for a model of a given size with the SAT solver. Each ground term has a propositional variable for each
 * element that it may denote, so the encoding grows with the clauses' own variables and not with their depth.
 */
import type { Budget } from "../../../base/budget.js";
import type { Clause } from "../clause/clause.js";
import { Solver } from "../../../solvers/sat/index.js";
import type { Signature } from "../clause/signature.js";
import { atomOf, type Literal, substitute, type Term } from "../clause/terms.js";
import { type Structure, tuples } from "./structure.js";

export function findStructure(
  clauses: readonly Clause[],
  size: number,
  signature: Signature,
  budget: Budget,
): Structure | undefined {
  const encoding = new Encoding(size, signature, budget);
  for (const clause of clauses) encoding.addInstancesOf(clause);
  return encoding.solve();
}

class Encoding {
  private readonly solver: Solver;
  private readonly truth: number;
  private readonly elements: Term[];
  /** For a term, a literal for each element that it may denote. For an atom, one literal. */
  private readonly codes = new Map<Term, readonly number[]>();
  private constantCount = 0;

  constructor(
    private readonly size: number,
    private readonly signature: Signature,
    private readonly budget: Budget,
  ) {
    this.solver = new Solver(budget);
    this.truth = this.solver.newVariable();
    this.add([this.truth]);
    this.elements = Array.from({ length: size }, (_, i) =>
      signature.head("eigenvariable", `${i}`, 0).apply([]),
    );
    for (const element of this.elements) {
      this.codes.set(
        element,
        this.elements.map((other) => (other === element ? this.truth : this.truth ^ 1)),
      );
    }
  }

  addInstancesOf({ literals, variableCount }: Clause): void {
    for (const tuple of tuples(this.size, variableCount)) {
      const values = this.termsOf(tuple);
      this.add(literals.map((literal) => this.codeOf(substitute(literal, values))));
    }
  }

  /** A table entry that no clause depends on is 0, or false. */
  solve(): Structure | undefined {
    const { solver, signature, size } = this;
    if (!solver.solve()) return undefined;
    const entry = (kind: "function" | "predicate", name: string, args: readonly number[]): number =>
      this.codes
        .get(signature.head(kind, name, args.length).apply(this.termsOf(args)))
        ?.findIndex((code) => solver.valueOf(code)) ?? -1;
    return {
      size,
      valueOf: (symbol, args) => Math.max(0, entry("function", symbol, args)),
      holds: (predicate, args) => entry("predicate", predicate, args) === 0,
    };
  }

  private termsOf(tuple: readonly number[]): Term[] {
    return tuple.map((i) => this.elements[i]);
  }

  private add(literals: readonly number[]): void {
    this.budget.tick(1 + literals.length);
    this.solver.add(literals);
  }

  private codeOf(literal: Literal): number {
    return this.codesOf(atomOf(literal))[0] ^ (literal.head.positive ? 0 : 1);
  }

  private codesOf(term: Term): readonly number[] {
    let codes = this.codes.get(term);
    if (codes === undefined) {
      codes = term.head.kind === "predicate" ? [this.solver.newVariable()] : this.oneOf(term);
      this.codes.set(term, codes);
      if (term.head.isEquality)
        this.compare(codes[0], this.codesOf(term.args[0]), this.codesOf(term.args[1]));
      else if (!term.args.every((arg) => this.elements.includes(arg))) this.lookUp(term, codes);
    }
    return codes;
  }

  private oneOf(term: Term): number[] {
    const codes = this.elements.map(() => this.solver.newVariable());
    // Elements can be renamed so that the first constant is 0, the second is 0 or 1, and so on.
    this.add(term.args.length === 0 ? codes.slice(0, ++this.constantCount) : codes);
    codes.forEach((code, i) => codes.slice(0, i).forEach((other) => this.add([code ^ 1, other ^ 1])));
    return codes;
  }

  private compare(equal: number, left: readonly number[], right: readonly number[]): void {
    for (let i = 0; i < this.size; i++) {
      this.add([left[i] ^ 1, right[i] ^ 1, equal]);
      this.add([left[i] ^ 1, right[i], equal ^ 1]);
    }
  }

  /** The term has the value of the table entry for its arguments' values. */
  private lookUp({ head, args }: Term, codes: readonly number[]): void {
    const open = args.flatMap((arg, place) => (this.elements.includes(arg) ? [] : [place]));
    for (const tuple of tuples(this.size, open.length)) {
      const elements = [...args];
      const unless = open.map((place, i) => {
        elements[place] = this.elements[tuple[i]];
        return this.codesOf(args[place])[tuple[i]] ^ 1;
      });
      this.codesOf(head.apply(elements)).forEach((entry, i) => {
        this.add([...unless, entry ^ 1, codes[i]]);
        this.add([...unless, entry, codes[i] ^ 1]);
      });
    }
  }
}
