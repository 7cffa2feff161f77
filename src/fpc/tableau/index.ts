// Tableaux as a certificate family: the form in which first-order reconstruction hands over its proofs. A tableau
// denies a formula, splits into cases, and closes each case by two hypotheses that contradict each other. That is far
// easier to build than a focused proof, and one family of clerks and experts turns any tableau into one
// (definition.ts).
//
//     input    The facts `∀X. ¬p(X) ∨ q(X)` and `p(a)`, and the denial `¬q(a)`. With `h = instance(first, [a])`:
//              `split(h, [close(operand(h, 0), second), close(operand(h, 1), denial)])`
//     tried    Nothing is guessed. Delays make each rule of the tableau one decide (polarization.ts), and the experts
//              read the term `a` and the two closing hypotheses off the tableau.
//     kernel   The lemma `q(a)` with its LKF proof. The ledger gives it back as a fact for later tableaux (ledger.ts).
export { assume, type Hypothesis, instance, operand, witness, type Witnessed } from "./hypothesis.js";
export { absurd, close, cut, open, split, type Tableau } from "./tableau.js";
export { Fact, Ledger } from "./ledger.js";
