/** Runs the prover on a whole problem. Its methods take turns, each starting afresh with more work in every round. */
import type { Budget } from "../../../base/budget.js";
import type { Ledger } from "../../../fpc/tableau/index.js";
import { toNnf } from "../../../logic/nnf.js";
import { goalOf } from "../../../logic/problem.js";
import { Workspace } from "../clause/workspace.js";
import { mayBeInterpreted, vocabularyOf } from "../model/vocabulary.js";
import { clausify, type Root } from "./clausify.js";
import {
  type ClauseSet,
  type Contradiction,
  isGround,
  type Method,
  type NoProof,
  refuteGround,
  runMethod,
  SATURATED,
  UNKNOWN,
} from "./methods.js";
import { once } from "./symbols.js";

const FIRST_WORK = 20_000;
const GROWTH = 4;
/** Each method, with its share of a round's work. */
const SHARES: readonly (readonly [Method, number])[] = [
  ["always", 1],
  ["instances", 0.5],
  ["maximal", 1],
  ["model", 0.1],
];

/** Concludes the ledger's proof, or says why not. It goes on for as long as the budget lasts and a method has work left. */
export function proveProblem(ledger: Ledger, budget: Budget): { readonly kind: "proved" } | NoProof {
  const { problem } = ledger;
  const roots: Root[] = [
    { formula: toNnf(goalOf(problem), false), hypothesis: once(() => ledger.negatedGoal()) },
    ...problem.axioms.map(({ formula }, index) => ({
      formula: toNnf(formula),
      hypothesis: once(() => ledger.axiom(index)),
    })),
  ];
  const workspace = new Workspace(ledger);
  const formulas = roots.map(({ formula }) => formula);
  const set = { workspace, formulas, clauses: clausify(roots, workspace, budget) };
  const finding = isGround(set) ? set : searchInRounds(set, budget);
  const tableau = "clauses" in finding ? refuteGround(finding, workspace, budget) : undefined;
  if (tableau) {
    ledger.refute(tableau);
    return { kind: "proved" };
  }
  if (mayBeInterpreted(vocabularyOf(formulas))) return UNKNOWN;
  if (!("clauses" in finding)) return finding;
  if (finding !== set) throw new Error("the clauses that a search found contradictory are not");
  return SATURATED;
}

function searchInRounds(set: ClauseSet, budget: Budget): Contradiction | NoProof {
  const shares = new Map(SHARES);
  for (let work = FIRST_WORK; [...shares.keys()].some((method) => method !== "model"); work *= GROWTH) {
    for (const [method, share] of shares) {
      const finding = budget.attempt(share * work, (part) => runMethod(method, set, part));
      if (finding?.kind === "unknown") shares.delete(method);
      else if (finding) return finding;
    }
  }
  return UNKNOWN;
}
