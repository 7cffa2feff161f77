// Answers a query from an accepted certificate: the assertions that its empty clause rests on.
import { framesOf, modeOf } from "../../../fpc/maxc/stored.js";
import type { ProofFacts } from "../../../fpc/queries.js";
import { kernel } from "../../../kernel/sorted/index.js";
import { type Checked, openSession, withIncludes } from "../../shared/checker.js";
import { namesOfAssertions, problemOf } from "../problem.js";
import { FIRST_MODE, STEPS } from "./words.js";

interface ClauseStep {
  readonly kind: number;
  readonly slot: number;
  readonly justification: Int32Array;
}

export function factsOf({ problem: source, maximal, conclusion, budget }: Checked): ProofFacts {
  const facts = { axioms: [], lemmas: [], witnesses: [], decideDepth: 0 };
  if (conclusion === "satisfiable") return facts;
  const steps = clauseStepsIn(maximal).reverse();
  // Going backwards, these slots hold what the steps so far need.
  const wanted = new Set([steps[0].slot]);
  const used = new Set<number>();
  for (const { kind, slot, justification } of steps) {
    if (!wanted.delete(slot)) continue;
    budget.tick(justification.length);
    if (kind === STEPS.assertion) used.add(justification[0]);
    if (kind !== STEPS.propagation) continue;
    for (const hint of justification) wanted.add(hint);
    facts.decideDepth = Math.max(facts.decideDepth, justification.length);
  }
  const file = withIncludes(source);
  const session = openSession(kernel, file);
  const check = (modeOf(maximal) - FIRST_MODE) >> 1;
  const problem = problemOf({ problem: file, view: (part) => session.view(part), budget }, check);
  const core = problem.assertions.filter(({ number }) => used.has(number));
  return { ...facts, axioms: core.map(namesOfAssertions(problem)) };
}

/** Up to the empty clause. */
function clauseStepsIn(maximal: Uint8Array): ClauseStep[] {
  const steps: ClauseStep[] = [];
  for (const frame of framesOf(maximal))
    for (let at = 0; at < frame.length;) {
      const words = frame.subarray(at + 1, (at += 1 + frame[at]));
      const [kind, slot, size] = words;
      if (kind === STEPS.term || kind === STEPS.delete) continue;
      steps.push({ kind, slot, justification: words.subarray(3 + size) });
      if (size === 0) return steps;
    }
  return steps;
}
