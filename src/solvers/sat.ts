/** A small conflict-driven SAT solver that keeps what a proof needs. Literal `2v` is variable `v`, and `2v + 1` its negation. */
import type { Budget } from "../base/budget.js";
import { Heap } from "../base/heap.js";

export interface SatClause {
  /** Distinct. The solver reorders them. */
  readonly literals: number[];
  /** For a learned clause: propagating these in order refutes its negation, given the units found before. */
  readonly antecedents?: readonly SatClause[];
}

/** A refutation ends with a propagation in which every literal is false. */
export type SatStep =
  | { readonly kind: "learn"; readonly clause: SatClause }
  | { readonly kind: "propagate"; readonly clause: SatClause; readonly unit?: number };

const FIRST_RESTART = 100;
const RESTART_GROWTH = 1.2;
const ACTIVITY_GROWTH = 1.05;
const ACTIVITY_CEILING = 1e100;

interface Variable {
  readonly index: number;
  level: number;
  trailPosition: number;
  reason: SatClause | undefined;
  activity: number;
  /** The activity with which the variable is in the queue, if it is there. */
  queuedWith: number | undefined;
  lastLiteral: number;
  seen: boolean;
}

export class Solver {
  private readonly variables: Variable[] = [];
  private readonly values: (boolean | undefined)[] = [];
  private readonly watchers: SatClause[][] = [];
  private readonly trail: number[] = [];
  private readonly levelStarts: number[] = [];
  private readonly log: SatStep[] = [];
  private readonly queue = new Heap<Variable>();
  private propagated = 0;
  private bump = 1;
  private refuted = false;

  constructor(private readonly budget: Budget) {}

  /** Gives the new variable's positive literal. */
  newVariable(): number {
    const index = this.variables.length;
    this.variables.push({
      index,
      level: 0,
      trailPosition: 0,
      reason: undefined,
      activity: 0,
      queuedWith: undefined,
      lastLiteral: 2 * index + 1,
      seen: false,
    });
    this.values.push(undefined, undefined);
    this.watchers.push([], []);
    return 2 * index;
  }

  valueOf(literal: number): boolean | undefined {
    return this.values[literal];
  }

  /** Drops the current model, if there is one. */
  add(clause: SatClause): void {
    this.backtrack(0);
    const { literals } = clause;
    this.budget.tick(literals.length);
    if (this.refuted || literals.some((literal) => this.values[literal] === true)) return;
    let open = 0;
    for (let i = 0; i < literals.length && open < 2; i++) {
      if (this.values[literals[i]] === undefined) swap(literals, open++, i);
    }
    if (open === 0) this.refute(clause);
    else if (open === 1) this.assign(literals[0], clause);
    else this.watch(clause);
  }

  /** Assigns what follows without a decision. False once the clauses are refuted. */
  propagateUnits(): boolean {
    this.backtrack(0);
    const conflict = this.refuted ? undefined : this.propagate();
    if (conflict !== undefined) this.refute(conflict);
    return !this.refuted;
  }

  /** True if there is a model, which `valueOf` then gives. */
  solve(): boolean {
    if (!this.propagateUnits()) return false;
    for (const variable of this.variables) this.enqueue(variable);
    let restartAfter = FIRST_RESTART;
    for (let conflicts = 0; ;) {
      const conflict = this.propagate();
      if (conflict === undefined) {
        if (!this.decide()) return true;
      } else if (this.levelStarts.length === 0) {
        this.refute(conflict);
        return false;
      } else {
        this.learn(conflict);
        if (++conflicts < restartAfter) continue;
        this.backtrack(0);
        restartAfter *= RESTART_GROWTH;
        conflicts = 0;
      }
    }
  }

  /** The steps that the refutation needs, in order. */
  refutation(): SatStep[] {
    const clauses = new Set<SatClause>();
    const variables = new Set<number>();
    const need = (clause: SatClause): void => {
      clauses.add(clause);
      for (const literal of clause.literals) variables.add(literal >> 1);
    };
    const steps: SatStep[] = [];
    for (const step of this.log.toReversed()) {
      if (step.kind === "learn") {
        if (!clauses.has(step.clause)) continue;
        step.clause.antecedents?.forEach(need);
      } else {
        if (step.unit !== undefined && !variables.has(step.unit >> 1)) continue;
        need(step.clause);
      }
      steps.push(step);
    }
    return steps.reverse();
  }

  private refute(clause: SatClause): void {
    this.refuted = true;
    this.log.push({ kind: "propagate", clause });
  }

  private watch(clause: SatClause): void {
    this.watchers[clause.literals[0]].push(clause);
    this.watchers[clause.literals[1]].push(clause);
  }

  private assign(literal: number, reason: SatClause | undefined): void {
    const variable = this.variables[literal >> 1];
    this.values[literal] = true;
    this.values[literal ^ 1] = false;
    variable.level = this.levelStarts.length;
    variable.trailPosition = this.trail.length;
    variable.reason = reason;
    variable.lastLiteral = literal;
    this.trail.push(literal);
    if (variable.level === 0 && reason !== undefined) {
      this.log.push({ kind: "propagate", clause: reason, unit: literal });
    }
  }

  private backtrack(level: number): void {
    if (this.levelStarts.length <= level) return;
    this.propagated = this.levelStarts[level];
    for (const literal of this.trail.splice(this.propagated)) {
      this.values[literal] = this.values[literal ^ 1] = undefined;
      this.enqueue(this.variables[literal >> 1]);
    }
    this.levelStarts.length = level;
  }

  /** An entry whose activity is out of date stays in the queue, and is skipped when it comes up. */
  private enqueue(variable: Variable): void {
    if (variable.queuedWith === variable.activity) return;
    variable.queuedWith = variable.activity;
    this.queue.push(variable, -variable.activity);
  }

  private decide(): boolean {
    for (let variable = this.queue.pop(); variable !== undefined; variable = this.queue.pop()) {
      variable.queuedWith = undefined;
      if (this.values[2 * variable.index] !== undefined) continue;
      this.levelStarts.push(this.trail.length);
      this.assign(variable.lastLiteral, undefined);
      return true;
    }
    return false;
  }

  /** Gives a clause that has become false, if any. */
  private propagate(): SatClause | undefined {
    const { values } = this;
    let conflict: SatClause | undefined;
    while (conflict === undefined && this.propagated < this.trail.length) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const watchers = this.watchers[falsified];
      this.budget.tick(1 + (watchers.length >> 2));
      let kept = 0;
      for (const clause of watchers) {
        const { literals } = clause;
        if (literals[0] === falsified) swap(literals, 0, 1);
        if (conflict === undefined && values[literals[0]] !== true) {
          let next = 2;
          while (next < literals.length && values[literals[next]] === false) next++;
          if (next < literals.length) {
            swap(literals, 1, next);
            this.watchers[literals[1]].push(clause);
            continue;
          }
          if (values[literals[0]] === false) conflict = clause;
          else this.assign(literals[0], clause);
        }
        watchers[kept++] = clause;
      }
      watchers.length = kept;
    }
    return conflict;
  }

  private learn(conflict: SatClause): void {
    const clause = this.analyze(conflict);
    const { literals } = clause;
    this.log.push({ kind: "learn", clause });
    this.backtrack(literals.length > 1 ? this.variables[literals[1] >> 1].level : 0);
    if (literals.length > 1) this.watch(clause);
    this.assign(literals[0], clause);
    this.bump *= ACTIVITY_GROWTH;
    if (this.bump > ACTIVITY_CEILING) this.rescale();
  }

  /** The clause at the first unique implication point, with its literals from the latest assigned to the earliest. */
  private analyze(conflict: SatClause): SatClause {
    const level = this.levelStarts.length;
    const met: Variable[] = [];
    const resolved: Variable[] = [];
    let unresolved = 0;
    let position = this.trail.length;
    let latest: Variable;
    for (let clause: SatClause | undefined = conflict; ; clause = latest.reason) {
      for (const literal of clause?.literals ?? []) {
        const variable = this.variables[literal >> 1];
        if (variable.seen || variable.level === 0) continue;
        variable.seen = true;
        variable.activity += this.bump;
        met.push(variable);
        if (variable.level === level) unresolved++;
      }
      do latest = this.variables[this.trail[--position] >> 1];
      while (!latest.seen);
      if (--unresolved === 0) break;
      resolved.push(latest);
    }
    const kept = [latest];
    for (const variable of met) {
      if (variable.level < level) (this.isImplied(variable) ? resolved : kept).push(variable);
    }
    for (const variable of met) variable.seen = false;
    this.budget.tick(met.length);
    kept.sort((a, b) => b.trailPosition - a.trailPosition);
    resolved.sort((a, b) => a.trailPosition - b.trailPosition);
    return {
      literals: kept.map(({ lastLiteral }) => lastLiteral ^ 1),
      antecedents: [...resolved.flatMap(({ reason }) => reason ?? []), conflict],
    };
  }

  /** Whether the other literals of the clause being learned propagate this one. */
  private isImplied({ reason }: Variable): boolean {
    return (
      reason?.literals.every((literal) => {
        const { seen, level } = this.variables[literal >> 1];
        return seen || level === 0;
      }) ?? false
    );
  }

  private rescale(): void {
    this.bump /= ACTIVITY_CEILING;
    this.queue.clear();
    for (const variable of this.variables) {
      variable.activity /= ACTIVITY_CEILING;
      variable.queuedWith = undefined;
      this.enqueue(variable);
    }
  }
}

function swap(literals: number[], i: number, j: number): void {
  const first = literals[i];
  literals[i] = literals[j];
  literals[j] = first;
}
