// The project's one SAT search: conflict-driven clause learning, which states a proof of each clause as it learns it.
//
// It decides on a value for a variable, and propagates: a clause with one open literal left makes that literal true
// (trail.ts). When a clause becomes false, the clauses that led there give a new one that prevents it (analysis.ts).
// Those same clauses, in the order in which they propagated, are the hints from which a checker confirms the new one.
//
//   given     1: a ∨ b    2: a ∨ ¬b    3: ¬a ∨ c    4: ¬a ∨ ¬c
//   decided   ¬a. Clause 1 forces b, and clause 2 is false
//   learned   5: a, with the hints 1 2. With no decision left, clause 3 forces c, and clause 4 is false
//   derived   6: c, with the hints 5 3. Then the empty clause, with the hints 5 6 4
//
// search.ts is the loop. It asks order.ts and phases.ts what to decide, restarts.ts when to start over, and reduce.ts
// what to forget. lemmas.ts lets a theory add clauses on the way. Nothing in them is random or looks at a clock, so the same calls give the same proof.
import type { Budget } from "../../base/budget.js";
import { grown } from "../../base/lists.js";
import { Clauses, NONE } from "./clauses.js";
import type { Oracle } from "./lemmas.js";
import { Proof, type ProofListener } from "./proof.js";
import { Search } from "./search.js";
import { Trail } from "./trail.js";

export type { Oracle } from "./lemmas.js";
export type { ProofListener } from "./proof.js";

/** Literal `2v` is variable `v`, and `2v + 1` its negation. Variables and clauses may be added between any two calls. */
export class Solver {
  private readonly trail: Trail;
  private readonly proof: Proof;
  /** Made on demand, since propagation alone settles most small problems. */
  private search: Search | undefined;
  /** A clause that was false when it was added. */
  private falsified = NONE;
  /** By literal: 1 while it is in the clause that is being added. */
  private isPresent: Uint8Array = new Uint8Array(64);

  constructor(budget: Budget, listener?: ProofListener, oracle?: Oracle) {
    this.trail = new Trail(new Clauses(), budget);
    this.proof = new Proof(this.trail, listener);
    if (oracle) this.search = new Search(this.trail, this.proof, oracle);
  }

  get variables(): number {
    return this.trail.variables;
  }

  /** Gives the new variable's positive literal. */
  newVariable(): number {
    const literal = 2 * this.trail.newVariable();
    if (literal === this.isPresent.length) this.isPresent = grown(this.isPresent, 0);
    return literal;
  }

  valueOf(literal: number): boolean | undefined {
    const value = this.trail.values[literal];
    return value === 0 ? undefined : value > 0;
  }

  /** The true literals, in the order in which they became so. */
  get assigned(): Int32Array {
    return this.trail.literals.subarray(0, this.trail.length);
  }

  /** For a solver with an oracle: adds a clause and keeps the assignment, also during a search. It gives the clause's id. */
  addLemma(literals: readonly number[]): number {
    return (this.search as Search).lemmas.add(literals);
  }

  /** For a solver with an oracle: the next decision on its variable makes this literal true. */
  prefer(literal: number): void {
    this.search?.prefer(literal);
  }

  /** Drops the current model, and gives the clause's id. Before any other call, the ids are 1, 2, 3 and so on. */
  add(literals: readonly number[]): number {
    const { trail, proof } = this;
    this.search?.backtrack(0);
    trail.budget.tick(literals.length);
    const id = proof.newId();
    const open = this.falsified === NONE ? this.arrange(literals) : undefined;
    if (open === undefined) return id;
    const clause = trail.clauses.add(id, proof.literals);
    if (open === 0) this.falsified = clause;
    else if (open === 1) trail.assign(proof.literals.values[0], clause);
    else trail.watch(clause);
    return id;
  }

  /** Assigns what follows without a decision. False once the clauses are refuted. */
  propagateUnits(): boolean {
    const { trail, proof } = this;
    if (proof.refuted) return false;
    this.search?.backtrack(0);
    const conflict = this.falsified || trail.propagate();
    if (conflict !== NONE) proof.refute(conflict);
    return conflict === NONE;
  }

  /**
   * True if there is a model, which `valueOf` then gives. It gives undefined after `work` ticks of propagation, and
   * the next call goes on from there.
   */
  solve(work = Infinity): boolean | undefined {
    if (this.trail.level === 0 && !this.propagateUnits()) return false;
    return (this.search ??= new Search(this.trail, this.proof)).run(work);
  }

  /** Lists each literal once, the open ones first, and counts those. Undefined for a clause that is always true. */
  private arrange(literals: readonly number[]): number | undefined {
    const { isPresent } = this;
    const { values } = this.trail;
    const arranged = this.proof.literals;
    let open = 0;
    let isTrue = false;
    arranged.length = 0;
    for (const literal of literals) {
      isTrue ||= values[literal] > 0 || isPresent[literal ^ 1] === 1;
      if (isPresent[literal] === 1) continue;
      isPresent[literal] = 1;
      arranged.push(literal);
      if (values[literal] !== 0) continue;
      arranged.values[arranged.length - 1] = arranged.values[open];
      arranged.values[open++] = literal;
    }
    for (const literal of literals) isPresent[literal] = 0;
    return isTrue ? undefined : open;
  }
}
