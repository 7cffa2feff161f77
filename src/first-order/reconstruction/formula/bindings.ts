import { Budget } from "../../../base/budget.js";
import { application, type Term, type Variable, variable } from "../../../logic/term.js";

/** A point in time, to undo bindings to. */
export type Mark = number;

interface Unknown {
  /** It may stand for terms over the parameters that were made before this time. */
  horizon: number;
  value?: Term;
  lastRead: number;
}

/** Unification over unknowns and parameters, with a trail. Any other variable counts as a constant. */
export class Bindings {
  private readonly unknowns = new Map<string, Unknown>();
  private readonly births = new Map<string, number>();
  private readonly trail: { readonly unknown: Unknown; readonly horizon: number }[] = [];
  private clock = 0;

  /** Each visit to a term is charged, since bound terms can be exponentially large. */
  constructor(private readonly budget = new Budget()) {}

  unknown(): Variable {
    const name = `?${++this.clock}`;
    this.unknowns.set(name, { horizon: this.clock, lastRead: 0 });
    return variable(name);
  }

  /** A constant that the unknowns made so far may not depend on. */
  parameter(): Variable {
    const name = `!${++this.clock}`;
    this.births.set(name, this.clock);
    return variable(name);
  }

  isUnknown(name: string): boolean {
    return this.unknowns.has(name);
  }

  /** Whether the first is an unknown that may stand for the second. */
  sees(unknown: string, name: string): boolean {
    this.budget.tick();
    return (this.births.get(name) ?? 0) < (this.unknowns.get(unknown)?.horizon ?? 0);
  }

  get mark(): Mark {
    return this.trail.length;
  }

  undo(mark: Mark): void {
    for (const { unknown, horizon } of this.trail.splice(mark).reverse()) {
      unknown.value = undefined;
      unknown.horizon = horizon;
    }
  }

  /**
   * Gives the solutions of a search that binds unknowns, and undoes them in the end. It stops early once a solution
   * is turned down without a look at what it bound, since no other could do better.
   */
  *solutions<T>(search: Iterable<T>): Generator<T> {
    const { mark } = this;
    for (const solution of search) {
      const time = ++this.clock;
      const bound = this.trail.slice(mark);
      yield solution;
      if (bound.every(({ unknown }) => unknown.lastRead < time)) break;
    }
    this.undo(mark);
  }

  /** Keeps the bindings only if the test succeeds. */
  attempt(unifies: () => boolean): boolean {
    const { mark } = this;
    if (unifies()) return true;
    this.undo(mark);
    return false;
  }

  resolve(term: Term): Term {
    const value = this.follow(term);
    if (value.kind === "variable" || value.args.length === 0) return value;
    return application(
      value.symbol,
      value.args.map((arg) => this.resolve(arg)),
    );
  }

  /** After a failure some unknowns may be bound: undo them. */
  unifyAll(lefts: readonly Term[], rights: readonly Term[]): boolean {
    return lefts.length === rights.length && lefts.every((left, i) => this.unify(left, rights[i]));
  }

  unify(left: Term, right: Term): boolean {
    const [a, b] = [this.follow(left), this.follow(right)];
    if (a === b || (a.kind === "variable" && b.kind === "variable" && a.name === b.name)) return true;
    if (a.kind === "application" && b.kind === "application")
      return a.symbol === b.symbol && this.unifyAll(a.args, b.args);
    const first = this.asUnknown(a);
    const unknown = first ?? this.asUnknown(b);
    const value = first ? b : a;
    if (!unknown || !this.admits(unknown, value)) return false;
    this.trail.push({ unknown, horizon: unknown.horizon });
    unknown.value = value;
    return true;
  }

  /** The occurs and scope checks. The term's own unknowns take on the narrower horizon. */
  private admits(unknown: Unknown, term: Term): boolean {
    const value = this.follow(term);
    if (value.kind === "application") return value.args.every((arg) => this.admits(unknown, arg));
    const inner = this.unknowns.get(value.name);
    if (!inner) return (this.births.get(value.name) ?? 0) < unknown.horizon;
    if (inner.horizon > unknown.horizon) {
      this.trail.push({ unknown: inner, horizon: inner.horizon });
      inner.horizon = unknown.horizon;
    }
    return inner !== unknown;
  }

  private follow(term: Term): Term {
    this.budget.tick();
    let value = term;
    for (let unknown = this.asUnknown(value); unknown; unknown = this.asUnknown(value)) {
      unknown.lastRead = this.clock;
      if (!unknown.value) break;
      value = unknown.value;
    }
    return value;
  }

  private asUnknown(term: Term): Unknown | undefined {
    return term.kind === "variable" ? this.unknowns.get(term.name) : undefined;
  }
}

/** Every way to solve `count` searches at once, with no recursion as deep as their number. */
export function* conjoin<T>(count: number, search: (index: number) => Iterator<T>): Generator<T[]> {
  if (count === 0) {
    yield [];
    return;
  }
  const running = [search(0)];
  const found: T[] = [];
  while (running.length > 0) {
    const index = running.length - 1;
    const next = running[index].next();
    if (next.done) {
      running.pop();
      continue;
    }
    found[index] = next.value;
    if (running.length < count) running.push(search(index + 1));
    else yield [...found];
  }
}
