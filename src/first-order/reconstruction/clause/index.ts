// Reconstructs a step from clauses to a clause. The conclusion is denied, with new constants for its variables. What is
// left to find is which instances of the parents contradict that denial.
//
//     input    `q(f(Y))`, from `¬p(X) ∨ q(X)` and `p(f(Z))` by resolution
//     tried    The denial is `¬q(f(c))`. follow/ resolves the parents as the rule's name suggests. It gets `q(f(Z))`,
//              which has `q(f(c))` as an instance. So `X := f(c)` and `Z := c`.
//     kernel   The tableau that ground/ makes from `¬q(f(c))`, `¬p(f(c)) ∨ q(f(c))` and `p(f(c))`.
//
// Parents without variables go to ground/ at once. Where following fails, ground/ gets the parents with one term for
// all their variables, and then the instances that sort sums and products (follow/permute.ts).
import type { Budget } from "../../../base/budget.js";
import { assume, type Fact, type Tableau, type Ledger } from "../../../fpc/tableau/index.js";
import { negate, type Nnf } from "../../../logic/nnf.js";
import type { Effort } from "../effort.js";
import { Branch } from "./branch.js";
import { copyOf, type Instance, weightOf } from "./clause.js";
import { Emitter } from "./emit.js";
import { givenClause, isClause, openDenial } from "./given.js";
import type { Hint } from "./hint.js";
import { followHint } from "./follow/index.js";
import { sortingInstances } from "./follow/permute.js";
import { stagesOf } from "./follow/stages.js";
import { complement } from "./terms.js";
import { Workspace } from "./workspace.js";

export type { Hint };
export { isClause };

const GROUND_WORK: Readonly<Record<Effort, number>> = { quick: 2_000_000, thorough: 50_000_000 };
/** For the instances that following a hint, or sorting, has found, which need little search. */
const FOUND_WORK = 20_000_000;
/** Large steps get more, in proportion to their symbols. */
const WORK_PER_SYMBOL = 200;
/** In a longer nest of inferences, sorting is likelier to succeed than following the hint, and cheaper. */
const LONG_NEST = 100;

/** Gives undefined if it finds no proof, and at once if the goal or a parent is not a clause. */
export function proveClause(
  ledger: Ledger,
  goal: Nnf,
  parents: readonly Fact[],
  hint: Hint,
  effort: Effort,
  budget: Budget,
): Fact | undefined {
  if (!isClause(goal) || !parents.every(({ formula }) => isClause(formula))) return undefined;
  const workspace = new Workspace(ledger);
  const trunk = new Branch();
  const denial = assume(negate(goal));
  const { units } = openDenial(denial, trunk, workspace.signature);
  const cited = parents.map((parent) => givenClause(parent.formula, () => parent, workspace.signature));
  const clauses = cited.filter((clause) => clause !== undefined);
  const extraWork = WORK_PER_SYMBOL * clauses.reduce((sum, { literals }) => sum + weightOf(literals), 0);

  const refute = (
    work: number,
    instances: (share: Budget) => readonly Instance[] | undefined,
  ): Tableau | undefined =>
    budget.attempt(work + extraWork, (share) => {
      const found = instances(share);
      return (
        found && new Emitter(workspace, trunk, share).refute([...units.map((unit) => copyOf(unit)), ...found])
      );
    });
  const plain = clauses.map((clause) => copyOf(clause));
  const asGround = (): Tableau | undefined => refute(GROUND_WORK[effort], () => plain);
  const bySorting = (): Tableau | undefined =>
    refute(FOUND_WORK, (share) => {
      const laws = sortingInstances([...units, ...clauses], share);
      return laws && [...plain, ...laws];
    });
  const byHint = (): Tableau | undefined => {
    const literals = units.flatMap((unit) => unit.literals.map(complement));
    const reached = followHint(hint, cited, literals, extraWork, effort, budget);
    return reached && refute(FOUND_WORK, () => [reached]);
  };

  let tableau: Tableau | undefined;
  if (clauses.every(({ literals }) => literals.every(({ span }) => span === 0))) tableau = asGround();
  else if (effort === "thorough") tableau = byHint();
  else if (stagesOf(hint).stages.length > LONG_NEST) tableau = bySorting() ?? byHint() ?? asGround();
  else tableau = byHint() ?? asGround() ?? bySorting();
  return tableau && ledger.lemma(denial, tableau);
}
