// The decision procedure by conjunctive normal form (Chihani, Miller and Renaud): the certificate is empty.
import {
  allNegative,
  type Definition,
  type Family,
  passing,
  printFormula,
  type Sequent,
} from "../../../fpc/index.js";
import { object } from "./shared/fields.js";
import { literalAt } from "./shared/literals.js";
import { connectionsOf } from "./shared/parts.js";

/** The atom of the current literal. Both signs are stored under it, so a complementary pair is found at once. */
function atomOf(sequent: Sequent): string {
  const literal = literalAt(sequent.current);
  return literal ? printFormula({ ...literal, positive: true }) : "";
}

const definition: Definition<null> = {
  ...passing,
  storeClerk: (_, sequent) => [[atomOf(sequent), null]],
  decideExpert(_, sequent) {
    const closable = sequent
      .stored()
      .find(
        (stored) =>
          stored.formula.kind === "literal" &&
          stored.formula.positive &&
          sequent.stored(sequent.indexOf(stored)).some(({ formula }) => !formula.positive),
      );
    return closable ? [[closable, null]] : [];
  },
  initExpert: (_, sequent) => [atomOf(sequent)],
};

export const cnf: Family = {
  name: "cnf",
  summary: "Propositional tautologies, by expansion to conjunctive normal form",
  schema: object({}),
  prove(_, proof) {
    proof.conclude([proof.statement(allNegative)], { definition, certificate: null });
  },
  distil(proof) {
    // Nothing is kept, but only a propositional proof will do.
    connectionsOf(proof);
    return {};
  },
};
