/** Reconstructs a step from clauses to a clause. */
import type { Budget } from "../../../budget.js";
import { assume, type Fact, type Tableau, type Theory } from "../../../fpc/tableau/index.js";
import { negate, type Nnf } from "../../../logic/nnf.js";
import { Branch } from "./branch.js";
import { copyOf, type Instance, weightOf } from "./clause.js";
import { Emitter } from "./emit.js";
import { givenClause, isClause, openDenial } from "./given.js";
import type { Hint } from "./hint.js";
import { replay } from "./replay/index.js";
import { complement } from "./terms.js";
import { Workspace } from "./workspace.js";

export type { Hint };
export { isClause };

const GROUND_WORK = 50_000_000;
/** Large steps get more, in proportion to their symbols. */
const WORK_PER_SYMBOL = 200;

/** Gives undefined if it finds no proof, and at once if the goal or a parent is not a clause. */
export function proveClause(
  theory: Theory,
  goal: Nnf,
  parents: readonly Fact[],
  hint: Hint,
  budget: Budget,
): Fact | undefined {
  if (!isClause(goal) || !parents.every(({ formula }) => isClause(formula))) return undefined;
  const workspace = new Workspace(theory);
  const trunk = new Branch();
  const denial = assume(negate(goal));
  const { units } = openDenial(denial, trunk, workspace.signature);
  const cited = parents.map((parent) => givenClause(parent.formula, () => parent, workspace.signature));
  const clauses = cited.filter((clause) => clause !== undefined);
  const extraWork = WORK_PER_SYMBOL * clauses.reduce((sum, { literals }) => sum + weightOf(literals), 0);

  const refute = (instances: readonly Instance[]): Tableau | undefined =>
    budget.attempt(GROUND_WORK + extraWork, (share) =>
      new Emitter(workspace, trunk, share).refute([...units.map((unit) => copyOf(unit)), ...instances]),
    );

  let replayed: Instance | undefined;
  if (clauses.some(({ literals }) => literals.some(({ span }) => span > 0))) {
    const literals = units.flatMap((unit) => unit.literals.map(complement));
    replayed = replay(hint, cited, literals, extraWork, budget);
  }
  const tableau = refute(replayed === undefined ? clauses.map((clause) => copyOf(clause)) : [replayed]);
  return tableau && theory.lemma(denial, tableau);
}
