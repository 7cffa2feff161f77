// The tight justification of a clause (Blanco's thesis, section 3.6): one pivot from each of two parents, or a factor.
import { ANY, type Definition, type Evidence, passing, type Term } from "../../../../fpc/index.js";
import { NO_TERMS, type Parent, premisesOf, Witnesses } from "./parents.js";

/**
 * `start` stores the derived clause. `first` and `second` look for the pivot in a parent, and `side` finds any other
 * literal in the derived clause, by way of `released` where that takes a second decide.
 */
type Stage = "start" | "first" | "second" | "side" | "released";

interface State {
  readonly stage: Stage;
  /** The parents that may be decided on next, by index, with their terms. */
  readonly parents: readonly (readonly [number, readonly Term[]])[];
  /** Those of the parent under focus that are still to come. */
  readonly terms: readonly Term[];
  readonly ordered: boolean;
  readonly witnesses: Witnesses;
}

const STORED_AS = { start: "literal", first: "pivot", second: undefined, side: "now", released: undefined };
const CLOSED_BY = { start: undefined, first: undefined, second: "pivot", side: "literal", released: "now" };

const definition: Definition<State> = {
  ...passing,
  allClerk(state, sequent, eigenvariable) {
    state.witnesses.open(sequent, eigenvariable);
    return [state];
  },
  storeClerk(state) {
    const index = STORED_AS[state.stage];
    return index ? [[index, state]] : [];
  },
  decideExpert(state) {
    const { stage, parents, ordered } = state;
    if (stage === "side") return [["literal", { ...state, stage: "released" }]];
    const next = stage === "first" ? "second" : parents.length === 1 ? "side" : "first";
    return (ordered ? parents.slice(0, 1) : parents).map(([index, terms]) => [
      index,
      { ...state, stage: next, terms, parents: parents.filter(([other]) => other !== index) },
    ]);
  },
  andExpert(state) {
    if (state.stage === "side") return [[state, state]];
    const side: State = { ...state, stage: "side" };
    return [
      [state, side],
      [side, state],
    ];
  },
  someExpert(state) {
    const { terms, witnesses } = state;
    return terms.length > 0
      ? [[witnesses.translate(terms[0]), { ...state, terms: terms.slice(1) }]]
      : [[ANY, state]];
  },
  trueExpert: ({ stage }) => stage === "side",
  initExpert({ stage }) {
    const index = CLOSED_BY[stage];
    return index ? [index] : [];
  },
};

/** Where it is `ordered`, the first parent is the one whose pivot is not negated. */
export function binary(parents: readonly Parent[], ordered: boolean): Evidence<State> {
  return {
    definition,
    certificate: {
      stage: "start",
      parents: parents.map(({ terms = NO_TERMS }, index) => [index, terms]),
      terms: NO_TERMS,
      ordered,
      witnesses: new Witnesses(parents),
    },
    premises: premisesOf(parents),
  };
}
