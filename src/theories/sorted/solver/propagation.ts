import type { Budget } from "../../../base/budget.js";
import { grown } from "../../../base/lists.js";
import type { Axioms } from "../certificate/axioms.js";
import { byHints, type Clause, type Literal, literalOf, negate } from "../certificate/clause.js";
import { BOOL, type Term } from "../terms/term.js";

/** Unit propagation with no search, which is all that most steps of a proof need. One object serves many steps in turn. */
export class Propagation {
  /** The true literals, in order. */
  assigned: Literal[] = [];
  private reasons: (Clause | undefined)[] = [];
  /** By literal: 1 plus its place among the assigned, while it is true. */
  private places: Int32Array = new Int32Array(64);
  private readonly waiting = new Map<Literal, Clause[]>();
  /** By place, for `hintsFor`. */
  private needed = new Uint8Array(64);
  private propagated = 0;
  private goal: readonly Literal[] = [];
  private conflict: Clause | "tautology" | undefined;

  constructor(private readonly budget: Budget) {}

  /** Begins anew, with the goal's literals false. */
  deny(goal: readonly Literal[]): this {
    for (const literal of this.assigned) this.places[literal] = 0;
    [this.assigned, this.reasons, this.propagated] = [[], [], 0];
    if (this.waiting.size > 0) this.waiting.clear();
    [this.goal, this.conflict] = [goal, undefined];
    for (const literal of goal)
      if (this.isTrue(literal)) this.conflict = "tautology";
      else if (!this.isTrue(negate(literal))) this.assign(negate(literal), undefined);
    return this;
  }

  isTrue(literal: Literal): boolean {
    return literal < this.places.length && this.places[literal] > 0;
  }

  /** Gives the goal as a clause, once the clauses so far lead to a conflict. */
  add(clauses: readonly Clause[]): Clause | undefined {
    for (const clause of clauses) this.visit(clause);
    while (!this.conflict && this.propagated < this.assigned.length) {
      const falsified = negate(this.assigned[this.propagated++]);
      for (const clause of this.waiting.get(falsified) ?? []) this.visit(clause);
    }
    return (
      this.conflict && byHints(this.goal, this.conflict === "tautology" ? [] : this.hintsFor(this.conflict))
    );
  }

  /** That two terms are equal, from some clauses and the equation's definition. For formulas, it tries both truth values. */
  equate(axioms: Axioms, a: Term, b: Term, clauses: readonly Clause[]): Clause | undefined {
    const equation = axioms.terms.equal(a, b);
    const goal = [literalOf(equation)];
    const direct = this.deny(goal).add(clauses) ?? this.add(axioms.definitionOf(equation));
    if (direct || a.sort !== BOOL) return direct;
    const all = [...axioms.definitionOf(equation), ...clauses];
    const half = this.deny([...goal, literalOf(a)]).add(all);
    return half && this.deny(goal).add([half, ...all]);
  }

  /** A clause for each true literal. The goal must be empty. */
  units(): Clause[] {
    const units: Clause[] = [];
    for (const [i, literal] of this.assigned.entries()) {
      const reason = this.reasons[i] as Clause;
      const others = reason.literals.filter((other) => other !== literal);
      const hints = others.map((other) => units[this.places[negate(other)] - 1]);
      units.push(
        others.length === 0 && reason.literals.length === 1 ? reason : byHints([literal], [...hints, reason]),
      );
    }
    return units;
  }

  private visit(clause: Clause): void {
    if (this.conflict) return;
    this.budget.tick(1 + (clause.literals.length >> 2));
    let open = -1;
    for (const literal of clause.literals) {
      if (this.isTrue(literal)) return;
      if (this.isTrue(negate(literal)) || literal === open) continue;
      if (open >= 0) {
        for (const watched of [open, literal])
          if (!this.waiting.get(watched)?.push(clause)) this.waiting.set(watched, [clause]);
        return;
      }
      open = literal;
    }
    if (open < 0) this.conflict = clause;
    else this.assign(open, clause);
  }

  private assign(literal: Literal, reason: Clause | undefined): void {
    if (literal >= this.places.length) this.places = grown(this.places, literal + 2);
    this.places[literal] = this.assigned.push(literal);
    this.reasons.push(reason);
  }

  /** Only those that the conflict rests on. */
  private hintsFor(conflict: Clause): Clause[] {
    const end = this.assigned.length + 1;
    if (this.needed.length < end) this.needed = new Uint8Array(2 * end);
    const needed = this.needed.fill(0, 0, end);
    const hints: Clause[] = [];
    for (let clause: Clause | undefined = conflict, at = this.assigned.length; at >= 0; at--) {
      if (clause) {
        hints.push(clause);
        for (const literal of clause.literals)
          if (this.isTrue(negate(literal))) needed[this.places[negate(literal)]] = 1;
      }
      clause = needed[at] === 1 ? this.reasons[at - 1] : undefined;
    }
    return hints.reverse();
  }
}
