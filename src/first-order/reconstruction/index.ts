// Turns a prover's derivation into a certificate. Each step is proved anew from the parents that it cites, by the first
// of these methods that succeeds (docs/reconstruction.md):
//
//   skolem/, naming/, elimination.ts   find meanings for the symbols that the step brings in
//   clause/                            follows the printed inferences from clauses to a clause
//   formula/                           follows the shape that the step shares with its parents
//   prover/, model/                    look for any proof, or for a counter-model
//
// Where none does, judge.ts says whether the step is wrong or only hard.
import type { Budget } from "../../base/budget.js";
import type { Chunk } from "../../base/chunk.js";
import { Failure } from "../../base/failure.js";
import { Backbone } from "../../fpc/backbone.js";
import type { ElaborationListener } from "../../fpc/runner.js";
import { Ledger } from "../../fpc/tableau/index.js";
import { toNnf } from "../../logic/nnf.js";
import { goalOf, type Problem } from "../../logic/problem.js";
import type { Step } from "../../logic/derivation.js";
import { Goals } from "./derivation/goals.js";
import { link, type Node } from "./derivation/graph.js";
import { Introductions } from "./derivation/introductions.js";
import { ancestry, parentsFirst } from "./derivation/order.js";
import { FormatRules } from "./derivation/strict.js";
import { Rebuilder } from "./rebuilder.js";

/** Hears what reconstruction knows of a proof and its certificate does not hold. */
export interface ReconstructionListener extends Pick<ElaborationListener, "unsent"> {
  /** A prover's steps, in file order. */
  derivation(nodes: readonly Node[]): void;
  goals(goals: Goals): void;
}

export interface ReconstructionOptions {
  /** Adds the format rules of the ProoVer competition, and checks steps that the refutation does not need. */
  readonly strict?: boolean;
  /** Goes on after a step that fails, and lists them all. */
  readonly keepGoing?: boolean;
  readonly listener?: ReconstructionListener;
  readonly warn?: (message: string) => void;
}

/** `proofs` holds the steps of each derivation in `file`. Together they must prove the problem. */
export function* reconstruct(
  problem: Problem,
  proofs: readonly (readonly Step[])[],
  { strict = false, keepGoing = false, listener, warn }: ReconstructionOptions,
  budget: Budget,
  file: string,
): Generator<Chunk> {
  const all = link(proofs, problem, file);
  listener?.derivation(all);
  const ends = endsOf(all);
  const ordered = parentsFirst(strict || ends.length === 0 ? all : ancestry(all, ends));
  const goals = new Goals(ordered, ends, problem);
  listener?.goals(goals);
  const needed = strict || goals.roots.length === 0 ? ordered : ancestry(ordered, goals.roots);
  const introductions = new Introductions(needed, toNnf(goalOf(problem)));
  const backbone = new Backbone(budget);
  const rebuilder = new Rebuilder(new Ledger(backbone, problem), needed, goals, introductions, strict);
  const rules = strict ? new FormatRules(problem, goals) : undefined;

  const failures: Failure[] = [];
  /** One step that is shown wrong outweighs any that are merely hard. */
  const outcome = (): Failure => {
    const gravest = failures.find(({ verdict }) => verdict === "rejected") ?? failures[0];
    if (!keepGoing || (failures.length === 1 && gravest.details.limit !== undefined)) return gravest;
    return new Failure(gravest.verdict, gravest.reason, { ...gravest.details, failures });
  };
  const attempt = (node: Node, work: () => void): boolean => {
    backbone.at(node.place);
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (failures.length === 0) listener?.unsent(backbone.flush().drain(), node.place);
      failures.push(error.at(node.place));
      // The strict rules ask whether any step is wrong, and that may be one after a hard step.
      const goesOn = keepGoing || (strict && error.verdict === "undecided");
      if (!goesOn || error.details.limit !== undefined) throw outcome();
      return false;
    }
  };

  for (const node of introductions.order()) {
    const proved = attempt(node, () => {
      rules?.check(node);
      rebuilder.prove(node);
    });
    if (!proved) rebuilder.takeOnTrust(node);
    rebuilder.releaseParents(node);
    const chunks = backbone.drain();
    if (failures.length === 0) yield* chunks;
  }
  const last = goals.roots.at(-1) ?? all.at(-1);
  if (!last) throw new Failure(strict ? "rejected" : "undecided", "the proof has no step", { file });
  attempt(last, () => rebuilder.conclude(last));
  if (failures.length > 0) throw outcome();
  if (rules?.departure !== undefined) warn?.(rules.departure);
  yield* backbone.drain();
}

/** The steps that derive `$false`, but for those that another of them merely restates. */
function endsOf(nodes: readonly Node[]): Node[] {
  const falsities = nodes.filter((node) => node.isFalsity);
  const restated = new Set(falsities.flatMap(({ parents }) => parents));
  const ends = falsities.filter((node) => !restated.has(node));
  return ends.length > 0 ? ends : falsities;
}
