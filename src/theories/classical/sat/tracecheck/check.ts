import type { Budget } from "../../../../base/budget.js";
import { Failure } from "../../../../base/failure.js";
import { noEmptyClause, placeOf } from "../messages.js";
import { AdviceFollower } from "../search/advice.js";
import { Core } from "../search/core.js";
import { NO_CONFLICT } from "../search/propagator.js";
import { Trail } from "../search/trail.js";
import type { Trace } from "./read.js";

const UNSEEN = 0;
const OPEN = 1;
const DONE = 2;

/** Checks each clause that the empty one needs by unit propagation over its own antecedents, in whatever order. */
export function checkTrace(trace: Trace, budget: Budget): Core {
  const { store } = trace;
  const order = sortUpToEmptyClause(trace, budget);
  const trail = new Trail(store.variables.count);
  const follower = new AdviceFollower(store, trail);
  const core = new Core(store, trail);

  function justify(id: number, antecedents: Int32Array): boolean {
    const lemma = store.literals(id);
    trail.deny(lemma);
    const conflict = follower.follow(antecedents);
    if (conflict === NO_CONFLICT) return false;
    core.analyze(conflict, lemma);
    core.closeStep(id);
    trail.backtrack(0);
    return true;
  }

  const last = order[order.length - 1];
  const empty = trace.clauses.values[last];
  if (empty <= trace.inputs) justify(store.addCodes([], 0), Int32Array.of(empty));
  for (const entry of order.reverse()) {
    const id = trace.clauses.values[entry];
    if (id <= trace.inputs || !(id === empty || core.has(id))) continue;
    const antecedents = clausesOfAntecedents(trace, entry);
    budget.tick(antecedents.length);
    if (!justify(id, antecedents))
      throw fault(trace, entry, "the clause does not follow from its antecedents");
  }
  return core;
}

/** Lists entries after their antecedents, and works out each `*` on the way. The last holds the empty clause. */
function sortUpToEmptyClause(trace: Trace, budget: Budget): number[] {
  const { store, clauses } = trace;
  const states = new Uint8Array(clauses.length);
  const order: number[] = [];
  const isEmpty = (entry: number): boolean =>
    clauses.values[entry] !== 0 && store.size(clauses.values[entry]) === 0;
  const explicit = clauses.view().findIndex((_, entry) => isEmpty(entry));

  for (let root = Math.max(explicit, 1); root < clauses.length; root++) {
    for (const pending = [root]; pending.length > 0;) {
      budget.tick();
      const entry = pending[pending.length - 1];
      if (states[entry] === UNSEEN) {
        states[entry] = OPEN;
        for (const name of trace.antecedentsOf(entry)) {
          const antecedent = trace.entries.get(name);
          if (antecedent === 0) throw fault(trace, entry, `the antecedent ${name} is not in the trace`);
          if (states[antecedent] === OPEN)
            throw fault(trace, entry, `the antecedent ${name} depends on this clause`);
          if (states[antecedent] === UNSEEN) pending.push(antecedent);
        }
        continue;
      }
      pending.pop();
      if (states[entry] === DONE) continue;
      states[entry] = DONE;
      order.push(entry);
      clauses.values[entry] ||= resolvent(trace, entry);
      if (isEmpty(entry)) return order;
    }
  }
  throw noEmptyClause(trace.scanner.locate(0).file);
}

/** Stores the antecedents' literals that do not come with both signs. */
function resolvent(trace: Trace, entry: number): number {
  const literals = new Set<number>();
  for (const id of clausesOfAntecedents(trace, entry))
    for (const literal of trace.store.literals(id)) literals.add(literal);
  const kept = [...literals].filter((literal) => !literals.has(literal ^ 1));
  return trace.store.addCodes(kept, trace.lines.values[entry], trace.names.values[entry]);
}

function clausesOfAntecedents(trace: Trace, entry: number): Int32Array {
  return new Int32Array(
    trace.antecedentsOf(entry).map((name) => trace.clauses.values[trace.entries.get(name)]),
  );
}

function fault(trace: Trace, entry: number, reason: string): Failure {
  return new Failure(
    "rejected",
    reason,
    placeOf(trace.scanner.locate, trace.lines.values[entry], trace.names.values[entry]),
  );
}
