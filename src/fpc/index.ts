// The part of `maxchecker/fpc` (../fpc.ts) that needs no higher layer. The built-in families import nothing else.
export { ANY } from "./definition.js";
export type {
  Definition,
  Index,
  Inference,
  Occurrence,
  Selector,
  Sequent,
  Side,
  Stored,
} from "./definition.js";
export type { Family, Schema } from "./family.js";
export type { Evidence, Slot } from "./evidence.js";
export { type Polarization, type Proof, reject, unsupported } from "./proof.js";
export { passing } from "./hooks.js";
export { pair } from "./pair.js";
export { elaborate } from "./elaborate.js";
export { distil, mostOnABranch } from "./distil.js";
export type { MaximalProof, Part, ProofStep, Rule } from "./maxc/proof.js";
export { Failure } from "../base/failure.js";

export { allNegative, allPositive, unfoldEquivalences } from "./polarization.js";
export {
  balanced,
  delay,
  dual,
  type Polarized,
  quantifier,
  withoutDelays,
  withPolarity,
} from "../logic/polarized.js";
export { depolarize, show } from "./show.js";

export {
  application,
  sameTerm,
  substitute,
  type Term,
  type Variable,
  variable,
  variablesOf,
} from "../logic/term.js";
export { DUMMY as ARBITRARY } from "./engine/values.js";
export { matchTerms } from "../logic/unify.js";
export type { Formula } from "../logic/formula.js";
export { freeVariablesOf, instantiate, type Literal, negate, type Nnf, toNnf } from "../logic/nnf.js";
export { goalOf, type NamedFormula, type Problem, statementOf } from "../logic/problem.js";
export { printFormula, printTerm, printWord } from "../logic/print.js";
export { parseClause, parseFormula, parseOpenFormula, parseProblem, parseTerm } from "../logic/tptp/index.js";
