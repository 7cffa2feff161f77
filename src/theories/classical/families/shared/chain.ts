// The simple justification of a clause (Chihani, Miller and Renaud): each parent is used at most once on a branch.
import {
  ANY,
  type Definition,
  type Evidence,
  type Index,
  passing,
  type Sequent,
  type Stored,
  type Term,
} from "../../../../fpc/index.js";
import { outlookOf } from "./lookahead.js";
import { NO_TERMS, type Parent, premisesOf, Witnesses } from "./parents.js";

/** With fewer parents, trying each is quicker than looking ahead. */
const LEAST_PARENTS_TO_LOOK_AHEAD = 3;

interface Unused {
  readonly index: Index;
  readonly terms: readonly Term[];
  readonly next: Unused | undefined;
}

class State {
  constructor(
    readonly step: { readonly ordered: boolean; readonly witnesses: Witnesses },
    readonly unused: Unused | undefined,
    /** Those of the parent under focus that are still to come. */
    readonly terms: readonly Term[],
    /** The store's size at the last decide. Literals before it have been tried against each other. */
    readonly tried: number,
    readonly against: Stored | typeof ANY = ANY,
  ) {}
}

type Decision = [Stored | Index, State];

/** The pairs that a new literal might close. Literals are stored under their predicate. */
function closings(state: State, sequent: Sequent): Decision[] {
  const decisions: Decision[] = [];
  for (let position = state.tried; position < sequent.storeSize; position++) {
    const stored = sequent.storedAt(position);
    if (stored?.formula.kind !== "literal") continue;
    const { positive, predicate } = stored.formula;
    for (const other of sequent.stored(predicate)) {
      if (other.formula.positive === positive || other.position > position) continue;
      const [atom, negated] = positive ? [stored, other] : [other, stored];
      decisions.push([atom, new State(state.step, undefined, NO_TERMS, state.tried, negated)]);
    }
  }
  return decisions;
}

function using(
  { index, terms }: Unused,
  unused: Unused | undefined,
  state: State,
  sequent: Sequent,
): Decision {
  return [index, new State(state.step, unused, terms, sequent.storeSize)];
}

/** A step may have thousands of ordered parents, and the first is usually right. */
function* inOrder(state: State, sequent: Sequent): Generator<Decision> {
  yield* closings(state, sequent);
  for (let parent = state.unused; parent; parent = parent.next)
    yield using(parent, parent.next, state, sequent);
}

function inAnyOrder(state: State, sequent: Sequent): Decision[] {
  const parents: Unused[] = [];
  for (let parent = state.unused; parent; parent = parent.next) parents.push(parent);
  const decisions = closings(state, sequent);
  for (const parent of worthTrying(parents, state, sequent)) {
    let others = parent.next;
    for (let i = parents.indexOf(parent) - 1; i >= 0; i--)
      others = { index: parents[i].index, terms: parents[i].terms, next: others };
    decisions.push(using(parent, others, state, sequent));
  }
  return decisions;
}

/** Order does not matter to a ground parent, so where one applies, no other need be tried in its place. */
function worthTrying(parents: readonly Unused[], state: State, sequent: Sequent): readonly Unused[] {
  if (parents.length < LEAST_PARENTS_TO_LOOK_AHEAD) return parents;
  const useful: Unused[] = [];
  let best: { parent: Unused; branches: number } | undefined;
  for (const parent of parents) {
    const formula = sequent.newest(parent.index)?.formula;
    const terms = parent.terms.map((term) => state.step.witnesses.translate(term));
    const outlook = formula && outlookOf(formula, terms, sequent);
    if (!outlook?.useful) continue;
    useful.push(parent);
    if (outlook.safe && outlook.branches <= 1) return [parent];
    if (outlook.safe && outlook.branches < (best?.branches ?? Infinity)) best = { parent, ...outlook };
  }
  return best ? [best.parent] : useful;
}

const definition: Definition<State> = {
  ...passing,
  allClerk(state, sequent, eigenvariable) {
    state.step.witnesses.open(sequent, eigenvariable);
    return [state];
  },
  storeClerk(state, { current, storeSize }) {
    if (current?.formula.kind === "literal") return [[current.formula.predicate, state]];
    // What stands under the quantifier of a parent that is no clause is one more parent.
    const unused = { index: storeSize, terms: state.terms, next: state.unused };
    return [[storeSize, new State(state.step, unused, NO_TERMS, state.tried)]];
  },
  decideExpert: (state, sequent) => (state.step.ordered ? inOrder : inAnyOrder)(state, sequent),
  orExpert: (state) => [
    ["left", state],
    ["right", state],
  ],
  someExpert(state) {
    const { step, unused, terms, tried } = state;
    if (terms.length === 0) return [[ANY, state]];
    return [[step.witnesses.translate(terms[0]), new State(step, unused, terms.slice(1), tried)]];
  },
  initExpert: ({ against }) => [against],
};

/** Where it is `ordered`, a branch may pass over a parent but never go back to one. */
export function chain(parents: readonly Parent[], ordered = false): Evidence<State> {
  const unused = parents.reduceRight<Unused | undefined>(
    (next, { terms = NO_TERMS }, index) => ({ index, terms, next }),
    undefined,
  );
  const step = { ordered, witnesses: new Witnesses(parents) };
  return {
    definition,
    certificate: new State(step, unused, NO_TERMS, parents.length),
    premises: premisesOf(parents),
  };
}
