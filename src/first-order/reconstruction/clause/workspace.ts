import type { Ledger } from "../../../fpc/tableau/index.js";
import { EqualityAxioms } from "./ground/axioms.js";
import { Signature } from "./signature.js";

/** What the search and the emission of one step share. */
export class Workspace {
  readonly signature = new Signature();
  readonly axioms: EqualityAxioms;

  constructor(readonly ledger: Ledger) {
    this.axioms = new EqualityAxioms(ledger, this.signature);
  }
}
