import type { Hint } from "../hint.js";

/**
 * What a rule may do with the clause so far and one further premise. The first two only instantiate the premise, and
 * differ in that rewrites follow a strategy.
 */
export type Move = "rewrite" | "cut" | "resolve" | "paramodulate";

export const EVERY_MOVE: readonly Move[] = ["rewrite", "resolve", "paramodulate"];

/** One inference on the clause so far. */
export type Stage =
  | { readonly kind: "alone"; readonly onlyTidies: boolean }
  | { readonly kind: "permute"; readonly laws: readonly Hint[] }
  | { readonly kind: "combine"; readonly moves: readonly Move[]; readonly side: Hint };

/** By the rule names of E, Vampire, Prover9 and Metis. Any other name may stand for any move. */
const MOVES: readonly (readonly [RegExp, readonly Move[]])[] = [
  [/^(rw|rewrite|definition_unfolding|(for|back)ward_demodulation)$/, ["rewrite"]],
  [/^(c?sr|unit_del|(\w+_)?subsumption_resolution)$/, ["cut"]],
  [/^(resolve|resolution|hyper|ur|unit_resulting_resolution)$/, ["resolve"]],
  [/^(s?pm|para|paramod|superposition)$/, ["resolve", "paramodulate"]],
];
const MODULO_AC = "ar";
/** These at most reorder, flip, merge and drop literals, or instantiate the clause. */
const TIDYING = /^(cn|copy|flip|merge|xx|subst|back_rewrite|back_unit_del|fof_simplification)$/;

/** A nest as the parent that it starts from, if any, and the inferences along its first premises. */
export function stagesOf(hint: Hint): { readonly first: number | undefined; readonly stages: Stage[] } {
  const levels: Stage[][] = [];
  let first: Hint | undefined = hint;
  for (; typeof first === "object"; first = first.premises.at(0)) {
    const { rule } = first;
    const sides = first.premises.slice(1);
    const moves = MOVES.find(([names]) => names.test(rule))?.[1] ?? EVERY_MOVE;
    if (sides.length === 0) levels.push([{ kind: "alone", onlyTidies: TIDYING.test(rule) }]);
    else if (rule === MODULO_AC) levels.push([{ kind: "permute", laws: sides }]);
    else levels.push(sides.map((side) => ({ kind: "combine", moves, side })));
  }
  return { first, stages: levels.reverse().flat() };
}
