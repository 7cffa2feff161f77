/** What a rule with several premises may do with each premise after the first. */
export type Move = "simplify" | "resolve" | "paramodulate" | "permute";

export const EVERY_MOVE: readonly Move[] = ["simplify", "resolve", "paramodulate"];

/** By the rule names of E, Vampire, Prover9 and Metis. The first match counts. */
const MOVES: readonly (readonly [RegExp, readonly Move[]])[] = [
  [/^(rw|c?sr|rewrite|unit_del|definition_unfolding|(for|back)ward_demodulation)$/, ["simplify"]],
  [/subsumption_resolution$/, ["simplify"]],
  [/^(resolve|resolution|hyper|ur|unit_resulting_resolution)$/, ["resolve"]],
  [/^(s?pm|para|paramod|superposition)$/, ["resolve", "paramodulate"]],
  [/^ar$/, ["permute"]],
];

export function movesOf(rule: string): readonly Move[] {
  return MOVES.find(([names]) => names.test(rule))?.[1] ?? EVERY_MOVE;
}

/** Whether a rule with one premise at most reorders, flips, merges and drops literals, or instantiates the clause. */
export function onlyTidies(rule: string): boolean {
  return /^(cn|copy|flip|merge|subst|back_rewrite|back_unit_del|fof_simplification)$/.test(rule);
}
