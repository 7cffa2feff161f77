// The tight justification of a clause (Blanco's thesis, section 3.6): one pivot from each of two parents, or a factor.
import { type Definition, type Evidence, passing, type Term } from "../../index.js";
import { NO_WITNESSES, type Parent, type Witnesses, witnessing } from "./chain.js";

/**
 * `start` stores the derived clause. `first` and `second` look for the pivot in a parent, and `side` finds any other
 * literal in the derived clause, by way of `released` where that takes a second decide.
 */
type Stage = "start" | "first" | "second" | "side" | "released";

interface State extends Witnesses {
  readonly stage: Stage;
  /** The parents that may be decided on next, by index, with their terms. */
  readonly parents: readonly (readonly [number, readonly Term[]])[];
  readonly ordered: boolean;
}

const STORED_AS = { start: "literal", first: "pivot", second: undefined, side: "now", released: undefined };
const CLOSED_BY = { start: undefined, first: undefined, second: "pivot", side: "literal", released: "now" };

const definition: Definition<State> = {
  ...passing,
  ...witnessing,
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
      ...NO_WITNESSES,
      stage: "start",
      parents: parents.map(({ terms = [] }, index) => [index, terms]),
      ordered,
    },
    premises: parents.map(({ slot }, index) => ({ index, slot })),
  };
}
