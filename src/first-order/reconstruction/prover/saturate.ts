/** A given-clause loop in which only the active clauses simplify others. */
import type { Budget } from "../../../base/budget.js";
import { type Clause, copyOf, derive, isTautology, keyOf, weightOf } from "../clause/clause.js";
import { Heap } from "../../../base/heap.js";
import { ActiveSet } from "./active.js";
import { Partners, type Selection } from "./partners.js";

export type Saturation =
  /** `lemmas` are the clauses that took part in inferences. */
  | { readonly kind: "refuted"; readonly empty: Clause; readonly lemmas: ReadonlySet<Clause> }
  /** The clauses have a model if `complete`. Otherwise the search merely ran dry. */
  | { readonly kind: "exhausted"; readonly complete: boolean };

/** One in this many given clauses is the oldest, and the others are the lightest. */
const AGE_PERIOD = 6;
/** Heavier clauses are dropped, unless the input is nearly as heavy. */
const WEIGHT_LIMIT = 400;

export function saturate(input: readonly Clause[], selection: Selection, budget: Budget): Saturation {
  const active = new ActiveSet(budget);
  const partners = new Partners(selection, budget);
  const passive = new PassiveSet();
  const lemmas = new Set<Clause>();
  const seen = new Set<string>();
  const weightLimit = input.reduce(
    (limit, { literals }) => Math.max(limit, 4 * weightOf(literals)),
    WEIGHT_LIMIT,
  );
  const found: { empty?: Clause; tooHeavy?: Clause } = {};

  function consider(generated: Clause): void {
    const weight = weightOf(generated.literals);
    budget.tick(8 + weight);
    if (weight > weightLimit) {
      found.tooHeavy = generated;
      return;
    }
    const clause = active.rewrite(generated);
    const key = keyOf(clause.literals);
    if (seen.has(key) || isTautology(clause)) return;
    seen.add(key);
    if (clause.literals.length === 0) found.empty = clause;
    passive.add(clause, weightOf(clause.literals));
  }

  for (const clause of input) passive.add(renumbered(clause), weightOf(clause.literals) / 4);
  for (let next = passive.take(); next !== undefined; next = found.empty ?? passive.take()) {
    const rewritten = active.rewrite(next);
    const shortened = isTautology(rewritten) ? undefined : active.shorten(rewritten);
    if (shortened === undefined) continue;
    if (shortened.literals.length === 0) return { kind: "refuted", empty: shortened, lemmas };
    const given = renumbered(shortened);
    if (!restsOnOneInput(given)) lemmas.add(given);
    const { member, displaced } = active.add(given);
    for (const clause of displaced) passive.add(clause, 0);
    partners.add(member, consider);
  }
  return {
    kind: "exhausted",
    complete: active.staysComplete && partners.staysComplete && found.tooHeavy === undefined,
  };
}

function renumbered(clause: Clause): Clause {
  return derive(clause.literals, [copyOf(clause)]);
}

/** Such a clause needs no lemma: an instance of the input does as well. */
function restsOnOneInput({ origin }: Clause): boolean {
  return (
    origin.kind !== "inference" ||
    (origin.premises.length === 1 && restsOnOneInput(origin.premises[0].clause))
  );
}

class PassiveSet {
  private readonly waiting = new Set<Clause>();
  private readonly byWeight = new Heap<Clause>();
  private readonly byAge = new Heap<Clause>();
  private added = 0;
  private taken = 0;

  add(clause: Clause, weight: number): void {
    this.waiting.add(clause);
    // The fraction breaks ties by age.
    this.byWeight.push(clause, weight + ++this.added / 2 ** 30);
    this.byAge.push(clause, this.added);
  }

  take(): Clause | undefined {
    const queue = ++this.taken % AGE_PERIOD === 0 ? this.byAge : this.byWeight;
    let clause = queue.pop();
    while (clause !== undefined && !this.waiting.delete(clause)) clause = queue.pop();
    return clause;
  }
}
