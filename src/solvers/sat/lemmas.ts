import { Ints } from "../../base/lists.js";
import { NONE } from "./clauses.js";
import type { Proof } from "./proof.js";
import type { Trail } from "./trail.js";

/** Knows more of the variables than the clauses say, and adds clauses during a search when an assignment needs them. */
export interface Oracle {
  /** Called when nothing is left to propagate. Where `isComplete`, adding no clause and no variable accepts the model. */
  inspect(isComplete: boolean): void;
  /** Only the first `length` assigned literals stay. */
  retract(length: number): void;
}

/** Clauses that came during a search, and wait to join it wherever it stands. */
export class Lemmas {
  private readonly waiting: { readonly id: number; readonly literals: readonly number[] }[] = [];
  private taken = 0;
  private readonly arranged = new Ints();

  constructor(
    private readonly trail: Trail,
    private readonly proof: Proof,
  ) {}

  get areWaiting(): boolean {
    return this.taken < this.waiting.length;
  }

  /** Gives the clause's id. */
  add(literals: readonly number[]): number {
    const id = this.proof.newId();
    const distinct = new Set(literals);
    if (!literals.some((literal) => distinct.has(literal ^ 1)))
      this.waiting.push({ id, literals: [...distinct] });
    return id;
  }

  /** Takes them in, up to one that is false, which it gives. The search then stands at that one's last level. */
  takeIn(backtrack: (level: number) => void): number {
    while (this.areWaiting) {
      const { id, literals } = this.waiting[this.taken++];
      const conflict = this.attach(id, literals, backtrack);
      if (conflict !== NONE) return conflict;
    }
    this.taken = this.waiting.length = 0;
    return NONE;
  }

  private attach(id: number, literals: readonly number[], backtrack: (level: number) => void): number {
    const { trail, arranged } = this;
    const { values, levels } = trail;
    const isFixed = (literal: number): boolean => values[literal] !== 0 && levels[literal >> 1] === 0;
    if (literals.some((literal) => values[literal] > 0 && isFixed(literal))) return NONE;
    // A unit must hold from the root on.
    if (literals.filter((literal) => !isFixed(literal)).length < 2) backtrack(0);
    const rank = (literal: number): number => (values[literal] < 0 ? levels[literal >> 1] : trail.level + 1);
    arranged.length = 0;
    for (const literal of literals.toSorted((a, b) => rank(b) - rank(a))) arranged.push(literal);
    const [first, second] = arranged.values;
    const clause = trail.clauses.add(id, arranged);
    if (literals.length > 1) trail.watch(clause);
    if (literals.length === 0 || values[first] < 0) {
      backtrack(literals.length === 0 ? 0 : levels[first >> 1]);
      return clause;
    }
    if (values[first] === 0 && (literals.length === 1 || values[second] < 0)) trail.assign(first, clause);
    return NONE;
  }
}
