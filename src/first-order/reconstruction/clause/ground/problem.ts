// Decides clauses without variables, in logic with equality. The SAT solver sees each atom as a bare variable. Where
// its model breaks a law of equality, congruence closure finds the instances of that law (equality.ts), and it tries
// again.
//
//     input    `a = b`, `p(a)` and `¬p(b)`
//     tried    The solver makes all three true. Congruence closure shows that `p(a)` and `p(b)` must agree, and adds
//              `a ≠ b ∨ ¬p(a) ∨ p(b)`. Now there is no model.
//     kernel   The axiom `∀X,Y. X ≠ Y ∨ ¬p(X) ∨ p(Y)` (axioms.ts), and a tableau that splits its instance in three
//              and closes each branch by one of the inputs (tableau.ts).
import type { Budget } from "../../../../base/budget.js";
import { Solver } from "../../../../solvers/sat/index.js";
import { type Instance, literalsOf } from "../clause.js";
import { atomOf, complement, isEquation, type Literal } from "../terms.js";
import type { EqualityAxioms } from "./axioms.js";
import { equalityLemmas } from "./equality.js";
import { Refutation, type SatClause, type SatStep } from "./refutation.js";

/** Where a clause of the solver came from. */
export interface Source extends Instance {
  /** The solver's code for each literal of the instance, in order. */
  readonly codes: readonly number[];
}

/** Ground instances of clauses, and a decision procedure for them in logic with equality. */
export class GroundProblem {
  private readonly solver: Solver;
  private readonly proof = new Refutation();
  private readonly codes = new Map<Literal, number>();
  private readonly atoms: Literal[] = [];
  /** The atoms of the instances that were added from outside. Only their values need to respect equality. */
  private readonly relevant = new Set<Literal>();
  private readonly added = new Set<string>();
  private readonly sources = new Map<SatClause, Source>();

  constructor(
    private readonly axioms: EqualityAxioms,
    private readonly budget: Budget,
  ) {
    this.solver = new Solver(budget, this.proof);
  }

  add(instance: Instance): void {
    for (const code of this.addClause(instance)) this.relevant.add(this.atoms[code >> 1]);
  }

  /** True if the instances have a model, which `holds` then describes. */
  solve(): boolean {
    const { solver } = this;
    for (;;) {
      if (!solver.propagateUnits()) return false;
      if (this.addEqualityLemmas()) continue;
      do {
        if (!solver.solve()) return false;
      } while (this.addEqualityLemmas());
      return true;
    }
  }

  holds(literal: Literal): boolean | undefined {
    return this.solver.valueOf(this.codeOf(literal));
  }

  refutation(): SatStep[] {
    return this.proof.steps();
  }

  /** Undefined for a learned clause. */
  sourceOf(clause: SatClause): Source | undefined {
    return this.sources.get(clause);
  }

  literalOf(code: number): Literal {
    return code & 1 ? complement(this.atoms[code >> 1]) : this.atoms[code >> 1];
  }

  private codeOf(literal: Literal): number {
    let code = this.codes.get(literal);
    if (code !== undefined) return code;
    if (literal.head.positive) {
      code = this.solver.newVariable();
      this.atoms.push(literal);
    } else {
      code = this.codeOf(atomOf(literal)) ^ 1;
    }
    this.codes.set(literal, code);
    return code;
  }

  private addClause({ clause, values }: Instance): number[] {
    const codes = literalsOf({ clause, values }).map((literal) => this.codeOf(literal));
    this.budget.tick(4 * codes.length);
    const key = codes.join();
    if (!this.added.has(key)) {
      this.added.add(key);
      const encoded = { literals: [...new Set(codes)] };
      this.sources.set(encoded, { clause, values, codes });
      this.proof.name(this.solver.add(codes), encoded);
    }
    return codes;
  }

  /** False if the current assignment needs none. */
  private addEqualityLemmas(): boolean {
    const atoms = [...this.relevant];
    if (!atoms.some(isEquation)) return false;
    const lemmas = equalityLemmas(atoms, (atom) => this.holds(atom), this.axioms, this.budget);
    const before = this.added.size;
    for (const lemma of lemmas) this.addClause(lemma);
    return this.added.size > before;
  }
}
