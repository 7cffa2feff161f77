// What a step claims, and so whether a counter-model shows it to be wrong.
import type { Failure } from "../../base/failure.js";
import type { Fact } from "../../fpc/tableau/index.js";
import { type Node, nameOf } from "./derivation/graph.js";
import { claimsToSkolemize } from "./derivation/introductions.js";
import { isInterpreted } from "./model/vocabulary.js";
import type { Answer } from "./reasoner.js";

/** Rules that rest on more than their parents, and that provers print without a status. */
const BEYOND_CONSEQUENCE =
  /finite_model|theory|evaluation|induction|distinct|answer|symmetry_break|assumption/;
/** Parts of the names of rules that draw consequences, apart from any new symbols. They need no status to claim that. */
const CONSEQUENCE = new RegExp(
  [
    "resol|factor|param|superpos|demod|rewrit|subsum|simpl|subst|instan|speciali|condens|consequence|modus|hyper",
    "equality|refl|symmetry$|transitivity|congruence|reorient|duplicate|merge|copy|flip$|unit_|sat_|avatar",
    "nnf|rename|quantor|cnf|clausif|normal|canonical|flatten|rectif|conjunct|distribut|skolem|neg|deny|strip|folding|removal",
    "^(mp|rat|rw|spm|para|c?sr|ur|cn|er|ef|ar|xx_?(res)?)$",
  ].join("|"),
);
/** The SZS statuses by which a step follows from its parents, or from the negation of its parent. */
const FOLLOWING = new Set(["thm", "eqv", "tau", "cth", "ceq"]);

/** The fact that was proved. Otherwise it throws, with `wrong` as the reason where that is shown. */
export function factOf(answer: Answer, node: Node, wrong: string, hard: string): Fact {
  if (answer.kind === "proved") return answer.fact;
  throw failureOf(answer, node, wrong, hard);
}

export function failureOf(answer: Answer, node: Node, wrong: string, hard: string): Failure {
  if (answer.kind === "counter-model") return node.failure("rejected", wrong, answer.model);
  return answer.kind === "saturated" ? node.failure("rejected", wrong) : node.failure("undecided", hard);
}

/** Whether the step's new symbols may have a meaning that the prover chose for them. */
export function mayIntroduce(node: Node): boolean {
  // Clausifiers give status(thm) to clauses with new symbols too.
  return (
    claimsToSkolemize(node) || !node.hasStatus("thm") || node.rules.some((rule) => /cnf|splitting/.test(rule))
  );
}

/** Why a counter-model would not show the step to be wrong, if there is such a reason. */
export function excuseFor(node: Node, strict: boolean): string | undefined {
  const interpreted = [node, ...node.parents].flatMap(({ symbols }) => [...symbols]).find(isInterpreted);
  if (interpreted !== undefined)
    return `it may rest on the meaning of ${interpreted}, which is a plain symbol here`;
  if (strict) return undefined;
  const rule = node.rules.find((name) => BEYOND_CONSEQUENCE.test(name));
  if (rule !== undefined) return `${rule} is not supported`;
  const statuses = node.recorded("status").map(({ args }) => nameOf(args.at(0)) ?? "");
  const other = statuses.find((status) => !FOLLOWING.has(status));
  if (other === "esa")
    return node.rules.some((name) => /skolem|clausify/.test(name))
      ? undefined
      : "it claims only to keep satisfiability";
  if (other !== undefined) return `its status(${other}) does not claim that it follows`;
  const isClaimKnown =
    node.kind !== "inference" || statuses.length > 0 || node.rules.every((name) => CONSEQUENCE.test(name));
  return isClaimKnown ? undefined : "it has no status, and its rule is not known to draw a consequence";
}
