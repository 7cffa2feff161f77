import type { Budget } from "../../../../base/budget.js";
import type { Term } from "../terms.js";

/** What following a hint has assumed so far of the prover's term ordering and normal forms, with backtracking. */
export class GuessedOrder {
  private readonly below = new Map<Term, Set<Term>>();
  private readonly notBelow = new Map<Term, Set<Term>>();
  private readonly normal = new Set<Term>();
  private readonly trail: (readonly [Set<Term>, Term])[] = [];

  constructor(private readonly budget: Budget) {}

  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    for (const [set, term] of this.trail.splice(mark)) set.delete(term);
  }

  isNormal(term: Term): boolean {
    return this.normal.has(term);
  }

  assumeNormal(term: Term): void {
    this.add(this.normal, term);
  }

  /** False, and nothing is assumed, if that contradicts what is known. */
  assumeGreater(a: Term, b: Term): boolean {
    if (b.span > a.span || this.notBelow.get(a)?.has(b) || this.reaches(b, a)) return false;
    this.add(setAt(this.below, a), b);
    return true;
  }

  assumeNotGreater(a: Term, b: Term): boolean {
    if (a === b) return true;
    if (this.reaches(a, b)) return false;
    // The ordering is total on ground terms.
    if (a.span + b.span === 0) this.add(setAt(this.below, b), a);
    else this.add(setAt(this.notBelow, a), b);
    return true;
  }

  /** Whether `a ≥ b` follows by transitivity, where a term is above its arguments. */
  private reaches(a: Term, b: Term): boolean {
    const reached = new Set([a]);
    for (const term of reached) {
      if (term === b) return true;
      this.budget.tick();
      for (const arg of term.args) reached.add(arg);
      for (const smaller of this.below.get(term) ?? []) reached.add(smaller);
    }
    return false;
  }

  private add(set: Set<Term>, term: Term): void {
    if (set.has(term)) return;
    set.add(term);
    this.trail.push([set, term]);
  }
}

function setAt(sets: Map<Term, Set<Term>>, term: Term): Set<Term> {
  let set = sets.get(term);
  if (set === undefined) sets.set(term, (set = new Set()));
  return set;
}
