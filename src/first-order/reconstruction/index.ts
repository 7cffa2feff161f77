// Turns a prover's derivation into a certificate. A prover prints what each step concludes and which parents it cites,
// but not why. So each step is proved anew from those parents, and the kernel gets that proof as a lemma.
//
//     input    cnf(c3, plain, q(a), inference(spm, [], [c1, c2])), where c1 is `¬p(X) ∨ q(X)` and c2 is `p(a)`
//     tried    The step has no new symbol. It goes from clauses to a clause, and method 4 finds `X := a`.
//     kernel   The lemma `q(a)`: deny it, take c1 with `a` for `X`, and close its cases by c2 and by the denial.
//
// derivation/ links the steps and puts parents first. inputs.ts ties the leaves to the problem, and definitions.ts
// admits the definitions that are printed. For any other step, rebuilder.ts and reasoner.ts try these methods in this
// order.
//
// First, where the step has new symbols, they get a meaning:
//   1. naming/                 finds the atom, or the part of the parent, that a new predicate names
//   2. skolem/                 finds the quantifier that each Skolem symbol replaces
//   3. elimination.ts          defines a new predicate as all that its clauses say it implies
//
// Then the first of these that finds a proof ends the search:
//   4. clause/                 follows the printed inferences from clauses to a clause
//   5. formula/                follows the shape that the step shares with its parents
//   6. skolem/abstraction.ts   turns Skolem terms that 2 could not place back into variables, and proves that instead
//   7. prover/, model/         look for any proof, or for a counter-model
//   8. 4, 5 and 7 again, with far more work allowed (effort.ts)
//
// Where none does, judge.ts says whether the step is wrong or only hard. See also docs/reconstruction.md.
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
  /** That of a proof which has begun already. */
  readonly backbone?: Backbone;
  readonly listener?: ReconstructionListener;
  readonly warn?: (message: string) => void;
}

/** `proofs` holds the steps of each derivation in `file`. Together they must prove the problem. */
export function* reconstruct(
  problem: Problem,
  proofs: readonly (readonly Step[])[],
  { strict = false, keepGoing = false, listener, warn, backbone: begun }: ReconstructionOptions,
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
  const backbone = begun ?? new Backbone(budget);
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
