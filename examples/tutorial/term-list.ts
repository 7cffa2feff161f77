import {
  allNegative,
  ANY,
  type Definition,
  type Family,
  parseTerm,
  passing,
  type Term,
} from "maxchecker/fpc";
import * as v from "valibot";

interface State {
  readonly terms: readonly Term[];
  /** How many more quantified formulas this branch may instantiate. */
  readonly rounds: number;
}

const definition: Definition<State> = {
  ...passing,
  storeClerk: (state, { current }) => [
    [current?.formula.kind === "literal" ? "literal" : "quantified", state],
  ],
  *decideExpert(state) {
    yield ["literal", state];
    if (state.rounds > 0) yield ["quantified", { ...state, rounds: state.rounds - 1 }];
  },
  someExpert: (state) => state.terms.map((term) => [term, state]),
  initExpert: () => [ANY],
};

const schema = v.strictObject({
  terms: v.array(v.pipe(v.string(), v.transform(parseTerm))),
  rounds: v.pipe(v.number(), v.integer()),
});

const termList: Family<State> = {
  name: "term-list",
  schema,
  prove(certificate, proof) {
    const statement = proof.statement(allNegative);
    proof.conclude([statement], { definition, certificate });
  },
};

export default termList;
