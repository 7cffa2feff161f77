import { sameTerm, type Term } from "./term.js";

/**
 * Extends `bindings` so that they turn each pattern into its target, whose own variables count as constants.
 * After a failure they may hold part of a match.
 */
export function matchTerms(
  patterns: readonly Term[],
  targets: readonly Term[],
  bindings: Map<string, Term>,
): boolean {
  if (patterns.length !== targets.length) return false;
  return patterns.every((pattern, i) => {
    const target = targets[i];
    if (pattern.kind === "application") {
      return (
        target.kind === "application" &&
        pattern.symbol === target.symbol &&
        matchTerms(pattern.args, target.args, bindings)
      );
    }
    const bound = bindings.get(pattern.name);
    if (bound === undefined) bindings.set(pattern.name, target);
    return bound === undefined || sameTerm(bound, target);
  });
}
