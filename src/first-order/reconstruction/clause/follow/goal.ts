import type { Budget } from "../../../../base/budget.js";
import { Bindings } from "../bindings.js";
import type { Clause, Instance } from "../clause.js";
import { instanceWithin, Targets } from "../subsume.js";
import { type Literal, sitesIn, type Term } from "../terms.js";

/** The ground clause that a hint must lead to, and a measure of how far from it another clause is. */
export class Goal {
  private readonly targets: Targets;
  private readonly bindings = new Bindings();
  private readonly distances = new Map<Term, number>();
  private readonly instanceFound = new Map<Term, boolean>();
  private knownSubterms: Set<Term> | undefined;
  private knownShapes: Set<number> | undefined;

  constructor(
    private readonly literals: readonly Literal[],
    private readonly budget: Budget,
  ) {
    this.targets = new Targets(literals);
  }

  /** An instance of the clause that implies the goal. */
  reachedBy(clause: Clause): Instance | undefined {
    return instanceWithin(clause, this.targets, this.budget);
  }

  /** Roughly, how many symbols have yet to go or change. */
  distanceFrom({ literals }: Clause): number {
    let distance = 0;
    for (const literal of literals) {
      let own = this.distances.get(literal);
      if (own === undefined) {
        own = this.matchesAny(literal, this.targets.candidatesFor(literal)) ? 0 : this.unlike(literal);
        this.distances.set(literal, own);
      }
      distance += own;
    }
    return distance;
  }

  /** Whether the goal has this term, but for the names of variables. */
  hasShapeOf({ shape }: Term): boolean {
    this.knownShapes ??= new Set([...this.subterms].map((term) => term.shape));
    return this.knownShapes.has(shape);
  }

  hasInstanceOf(pattern: Term): boolean {
    let found = this.instanceFound.get(pattern);
    if (found === undefined)
      this.instanceFound.set(pattern, (found = this.matchesAny(pattern, this.subterms)));
    return found;
  }

  /** The subterms in which no variable of the printed clause occurs. */
  groundTerms(): Term[] {
    const ground = new Set<Term>();
    for (const term of this.subterms) {
      if (term.head.kind === "function" && term.args.every((arg) => ground.has(arg))) ground.add(term);
    }
    return [...ground];
  }

  private get subterms(): Set<Term> {
    return (this.knownSubterms ??= new Set(this.literals.flatMap(sitesIn).map(({ term }) => term)));
  }

  private matchesAny(pattern: Term, terms: Iterable<Term>): boolean {
    for (const term of terms) {
      this.budget.tick();
      if (!this.bindings.match(pattern, term)) continue;
      this.bindings.undo();
      return true;
    }
    return false;
  }

  private unlike({ args }: Term): number {
    let count = 1;
    for (const arg of args) {
      if (arg.shape === 0 || this.hasShapeOf(arg)) continue;
      let own = this.distances.get(arg);
      if (own === undefined) this.distances.set(arg, (own = this.unlike(arg)));
      count += own;
    }
    return count;
  }
}
