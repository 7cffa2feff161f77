import type { Ints } from "../../../../base/lists.js";
import type { ProofListener } from "../../../../solvers/sat/index.js";

export interface SatClause {
  readonly literals: readonly number[];
  /** For a derived clause: propagating these in order refutes its negation. */
  readonly antecedents?: readonly SatClause[];
}

/** A learned clause's antecedents leave out the units that earlier steps propagate. The last step finds a false clause. */
export interface SatStep {
  readonly kind: "learn" | "propagate";
  readonly clause: SatClause;
  readonly antecedents?: readonly SatClause[];
}

/** Keeps the solver's proof, to give the steps that its empty clause needs. */
export class Refutation implements ProofListener {
  private readonly byId: (SatClause | undefined)[] = [undefined];
  private readonly derived: SatClause[] = [];

  name(id: number, clause: SatClause): void {
    this.byId[id] = clause;
  }

  derive(id: number, literals: Ints, hints: Ints): void {
    const clause = { literals: [] as number[], antecedents: [] as SatClause[] };
    for (let i = 0; i < literals.length; i++) clause.literals.push(literals.values[i]);
    for (let i = 0; i < hints.length; i++) clause.antecedents.push(this.byId[hints.values[i]] as SatClause);
    this.name(id, clause);
    this.derived.push(clause);
  }

  delete(id: number): void {
    this.byId[id] = undefined;
  }

  steps(): SatStep[] {
    const needed = new Set(this.derived.slice(-1));
    for (const clause of this.derived.toReversed())
      if (needed.has(clause)) for (const antecedent of clause.antecedents ?? []) needed.add(antecedent);
    const steps: SatStep[] = [];
    const propagate = (clause: SatClause): unknown => steps.push({ kind: "propagate", clause });
    for (const clause of this.derived) {
      if (!needed.has(clause)) continue;
      const antecedents: SatClause[] = [];
      for (const antecedent of clause.antecedents ?? []) {
        if (antecedent.literals.length !== 1) antecedents.push(antecedent);
        else if (!antecedent.antecedents && needed.delete(antecedent)) propagate(antecedent);
      }
      // A unit that one clause forces needs no lemma.
      if (clause.literals.length <= 1 && antecedents.length <= 1) antecedents.forEach(propagate);
      else {
        steps.push({ kind: "learn", clause, antecedents });
        if (clause.literals.length === 1) propagate(clause);
      }
    }
    return steps;
  }
}
