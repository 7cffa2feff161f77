// Tableaux as a certificate family: the form in which first-order reconstruction hands over its proofs.
export { assume, type Hypothesis, instance, operand, witness, type Witnessed } from "./hypothesis.js";
export { absurd, close, cut, open, split, type Tableau } from "./tableau.js";
export { type Fact, Ledger } from "./ledger.js";
