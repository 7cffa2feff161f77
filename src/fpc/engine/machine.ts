// Searches for a proof in LKF, the focused sequent calculus that the kernel checks. The shape of the goal says which
// rule comes next (rules.ts). A certificate family's clerks and experts say how: which stored formula to decide on,
// which disjunct, which term. Each may give several answers, and this machine tries them depth first. A term that an
// expert leaves open is an unknown, which unification fills in later (unifier.ts).
//
//     input    `¬p(a) ∨ ∃X. p(X)`, with a certificate whose experts allow one decide, on any formula, and any term
//     tried    The clerks take the disjunction apart and store both sides (store.ts). Only `∃X. p(X)` is positive, so
//              it is decided on, with an unknown for `X`. The init rule closes `p(X)` by `¬p(a)`, with `X := a`.
//     kernel   The maximal certificate of that proof, which ../maximal.ts records: each rule, with the formula that
//              was decided on, the term `a`, and the literal that closed the branch.
import type { Budget } from "../../base/budget.js";
import type { Term, Variable } from "../../logic/term.js";
import {
  ANY,
  type Definition,
  type Index,
  type Occurrence,
  type Selector,
  type Sequent,
  type Stored,
} from "../definition.js";
import type { Closure } from "./closure.js";
import { Entry, Store } from "./store.js";
import { type Trail, Unifier } from "./unifier.js";
import { Eigenvariable, OPEN, resolve, type Unknown } from "./values.js";

export interface WorkList {
  readonly first: Closure;
  readonly rest: WorkList | undefined;
}

/** A sequent that is still to be proved. It has a focus or a work list, never both. */
export interface Goal<C> {
  readonly certificate: C;
  readonly focus: Closure | undefined;
  readonly work: WorkList | undefined;
  readonly store: Entry | undefined;
  readonly eigenvariableCount: number;
  readonly depth: number;
}

export type Hook = Extract<keyof Definition<unknown>, `${string}Clerk` | `${string}Expert`>;

/** The deepest sequent at which the search could not go on. */
export interface DeadEnd {
  readonly sequent: Sequent;
  readonly depth: number;
  readonly hook: Hook;
  /** Whether the hook gave an answer that did not fit, or none at all. */
  readonly answered: boolean;
}

/** A second premise, waiting for the first, with the state in which the first was begun. */
interface Waiting<C> {
  readonly goal: Goal<C>;
  readonly choiceCount: number;
  readonly unknownsMade: number;
  readonly oldestChanged: number;
  readonly next: Waiting<C> | undefined;
}

interface Choice<C> {
  /** Takes the next answer: true if it fits, and undefined if there is none left. */
  readonly retry: () => boolean | undefined;
  readonly goal: Goal<C>;
  readonly waiting: Waiting<C> | undefined;
  readonly trail: Trail | undefined;
  readonly oldestChanged: number;
}

/** Depth-first search with backtracking, on stacks of its own. Hooks see it as the current sequent. */
export class Machine<C> implements Sequent {
  readonly unifier: Unifier;
  private readonly tables = new Store();
  private readonly choices: Choice<C>[] = [];
  private waiting: Waiting<C> | undefined = undefined;
  private proved = false;
  private deepest: { goal: Goal<C>; trail: Trail | undefined; hook: Hook; answered: boolean } | undefined;

  constructor(
    readonly definition: Definition<C>,
    public goal: Goal<C>,
    readonly budget: Budget,
  ) {
    this.unifier = new Unifier(budget);
  }

  /** Applies `rule` to goal after goal. Gives undefined once all are proved. */
  run(rule: (machine: this) => boolean): DeadEnd | undefined {
    while (!this.proved) {
      this.budget.tick();
      if (!rule(this) && !this.backtrack()) return this.deadEnd();
    }
    return undefined;
  }

  /** Tries `take` on each answer in turn. All but a single answer are drawn by backtracking. */
  choose<A>(hook: Hook, answers: Iterable<A> | undefined, take: (answer: A) => boolean): boolean {
    if (!answers) return this.fail(hook, false);
    if (isArray(answers) && answers.length < 2) {
      return answers.length === 0 ? this.fail(hook, false) : take(answers[0]) || this.fail(hook, true);
    }
    const iterator = answers[Symbol.iterator]();
    this.leaveChoice(() => {
      const next = iterator.next();
      if (!next.done) return take(next.value) || this.fail(hook, true);
      this.fail(hook, false);
      return undefined;
    });
    return false;
  }

  /** Sets another rule aside for this goal, to be tried once the one that follows has failed. */
  otherwise(rule: () => boolean): void {
    this.leaveChoice(() => {
      this.choices.pop();
      return rule();
    });
  }

  fail(hook: Hook, answered: boolean): false {
    if (!this.deepest || this.goal.depth > this.deepest.goal.depth) {
      this.deepest = { goal: this.goal, trail: this.unifier.trail, hook, answered };
    }
    return false;
  }

  proceed(premise: Goal<C>): true {
    this.goal = premise;
    return true;
  }

  branch(first: Goal<C>, second: Goal<C>): true {
    const { unknownsMade, oldestChanged } = this.unifier;
    this.waiting = {
      goal: second,
      choiceCount: this.choices.length,
      unknownsMade,
      oldestChanged,
      next: this.waiting,
    };
    this.unifier.oldestChanged = OPEN;
    return this.proceed(first);
  }

  closeBranch(): true {
    const { waiting, unifier } = this;
    if (!waiting) return (this.proved = true);
    // A proof that constrained no outer unknown is as good as any other, so a later failure need not retry it.
    if (unifier.oldestChanged >= waiting.unknownsMade && !this.definition.linksPremises) {
      this.choices.length = Math.min(this.choices.length, waiting.choiceCount);
    }
    unifier.oldestChanged = Math.min(unifier.oldestChanged, waiting.oldestChanged);
    this.waiting = waiting.next;
    return this.proceed(waiting.goal);
  }

  private leaveChoice(retry: Choice<C>["retry"]): void {
    const { trail, oldestChanged } = this.unifier;
    this.choices.push({ retry, goal: this.goal, waiting: this.waiting, trail, oldestChanged });
  }

  private backtrack(): boolean {
    for (let choice = this.choices.at(-1); choice; choice = this.choices.at(-1)) {
      this.budget.tick();
      this.unifier.undoTo(choice.trail);
      this.unifier.oldestChanged = choice.oldestChanged;
      this.goal = choice.goal;
      this.waiting = choice.waiting;
      const fits = choice.retry();
      if (fits) return true;
      if (fits === undefined) this.choices.pop();
    }
    return false;
  }

  private deadEnd(): DeadEnd {
    if (!this.deepest) throw new Error("the search failed without a dead end");
    const { goal, trail, hook, answered } = this.deepest;
    this.goal = goal;
    this.unifier.revisit(trail);
    return { sequent: this, depth: goal.depth, hook, answered };
  }

  get store(): Store {
    return this.tables.moveTo(this.goal.store);
  }

  get current(): Occurrence | undefined {
    return this.goal.focus ?? this.goal.work?.first;
  }

  get storeSize(): number {
    return this.goal.store ? this.goal.store.position + 1 : 0;
  }

  get eigenvariables(): readonly Variable[] {
    return Array.from({ length: this.goal.eigenvariableCount }, (_, level) => Eigenvariable.at(level));
  }

  pending(): Occurrence[] {
    const pending: Occurrence[] = [];
    for (let work = this.goal.work?.rest; work; work = work.rest) pending.push(work.first);
    return pending;
  }

  stored(selector: Selector = ANY): Stored[] {
    return this.store.select(selector);
  }

  newest(selector: Selector): Stored | undefined {
    return this.store.select(selector, undefined, 1).at(0);
  }

  storedAt(position: number): Stored | undefined {
    return this.store.at(position);
  }

  indexOf(stored: Stored): Index {
    if (!(stored instanceof Entry)) throw new Error("indexOf needs a formula from the sequent's store");
    // It is a `Both` only where the definition is a pair, whose halves see their own part.
    return stored.index as Index;
  }

  freshUnknown(): Unknown {
    return this.unifier.fresh(this.goal.eigenvariableCount);
  }

  resolve(term: Term): Term {
    return resolve(term);
  }
}

/** Answers in an array can be counted without drawing them. */
export function isArray<T>(answers: Iterable<T>): answers is readonly T[] {
  return Array.isArray(answers);
}
