import { Budget } from "../base/budget.js";
import type { Problem } from "../logic/problem.js";
import { DEFAULT_WORK, limited } from "./elaborate.js";
import { decodeMaximal } from "./maxc/decode.js";
import type { MaximalProof, Rule } from "./maxc/proof.js";

/** Reads a maximal certificate, and gives what a family, or anything else with a `distil`, keeps of it. */
export function distil<Kept>(
  distiller: { distil(proof: MaximalProof, variant?: string): Kept },
  problem: Problem,
  maximal: Uint8Array,
  variant?: string,
): Kept {
  const budget = limited(new Budget(), DEFAULT_WORK + maximal.length);
  return distiller.distil(decodeMaximal(problem, maximal, budget), variant);
}

/** How often a rule is applied on one branch, at most. */
export function mostOnABranch(rules: Iterable<Rule>, name: Rule["name"]): number {
  const counts = new Map<Rule | undefined, number>();
  let most = 0;
  for (const rule of rules) {
    const count = (counts.get(rule.below) ?? 0) + (rule.name === name ? 1 : 0);
    counts.set(rule, count);
    most = Math.max(most, count);
  }
  return most;
}
