// What a front end told its listener, as plain data.
import type { Goals } from "../../../../first-order/reconstruction/derivation/goals.js";
import type { Node } from "../../../../first-order/reconstruction/derivation/graph.js";
import type { ClauseStore } from "../../sat/clauses/store.js";
import type { Locate } from "../../sat/scan/scanner.js";
import type { Cause } from "../../../../base/cause.js";
import { printFormula } from "../../../../logic/print.js";
import type { ClausalProof, ProverStep, RecordedLemma } from "./recording.js";

const LEMMAS_AROUND_FAILURE = 200;

export function proverSteps(nodes: readonly Node[], goals: Goals | undefined): ProverStep[] {
  const indexes = new Map(nodes.map((node, index) => [node, index]));
  return nodes.map((node) => {
    const { formula, language, role } = node.step;
    return {
      place: node.place,
      // Nested inferences are read from the outside in, and were applied from the inside out.
      rule: [...new Set(node.rules.toReversed())].join(", ") || role,
      formula: printFormula(language === "cnf" && formula.kind === "forall" ? formula.body : formula),
      parents: node.parents.map((parent) => indexes.get(parent) as number),
      isGoal: goals?.isGoal(node) ?? false,
    };
  });
}

/** The lemmas around the place where the search for hints ended. The kernel has seen none of them. */
export function unhintedLemmas(store: ClauseStore, locate: Locate, cause: Cause | undefined): ClausalProof {
  // The problem's clauses have no name. The units that the search adds repeat the names of earlier lemmas.
  const ids = new Map<number, number>();
  for (let id = 1; id <= store.count; id++) {
    const name = store.name(id);
    if (name !== 0 && !ids.has(name)) ids.set(name, id);
  }
  const all = [...ids.values()];
  const failing = all.indexOf(ids.get(Number(cause?.step)) ?? 0);
  const middle = failing < 0 ? all.length : failing;
  const clauses = all
    .slice(Math.max(0, middle - LEMMAS_AROUND_FAILURE), middle + LEMMAS_AROUND_FAILURE)
    .map((id): RecordedLemma => {
      const literals = Array.from(store.literals(id), (code) => store.variables.decode(code));
      return {
        place: { ...locate(store.position(id)), step: String(store.name(id)) },
        literals: literals.sort((a, b) => Math.abs(a) - Math.abs(b)),
        kernel: "unseen",
      };
    });
  return { kind: "clausal", clauses, omittedLemmas: all.length - clauses.length, isElaborated: true };
}
