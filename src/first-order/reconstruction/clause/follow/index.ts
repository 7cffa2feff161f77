// Follows a nest of inferences whose intermediate clauses, unifiers and positions were not printed. The nest is only a
// hint: each inference is made in every way that its rule's name allows, and the results that look most like the
// conclusion go on to the next (beam.ts). A long run of rewrites follows the provers' own strategy (innermost.ts).
//
//     input    `p(b, a)` by `rw(rw(c1, c2), c3)`, where c1 is `p(f(a), f(a))`, c2 is `f(X) = X` and c3 is `a = b`
//     tried    c2 gives `p(a, f(a))`, `p(f(a), a)` or, at both places, `p(a, a)`. From the last, c3 gives the
//              conclusion.
//     kernel   For each inference on that way, its premises' instances, such as `f(a) = a`, and the instances of
//              equality's axioms that link them. ../emit.ts makes a tableau of those.
//
// Each of the `PASSES` starts afresh, with other settings and a fixed amount of work.
import type { Budget } from "../../../../base/budget.js";
import type { Effort } from "../../effort.js";
import { type Clause, type Instance, isUnitEquation } from "../clause.js";
import type { Hint } from "../hint.js";
import type { Literal } from "../terms.js";
import { Beam, type BeamSettings } from "./beam.js";
import { Goal } from "./goal.js";
import { InnermostRun, LONGEST_RUN } from "./innermost.js";
import { type Stage, stagesOf } from "./stages.js";

interface Pass {
  readonly beam: BeamSettings;
  /** If set, runs of rewrites follow the innermost strategy with at most this many departures from it. */
  readonly departures?: number;
  readonly work: number;
  /** Whether a large step gets more. */
  readonly grows?: boolean;
}

const NARROW = { width: 2, tolerance: 3, trustsNames: true };
const MEDIUM = { width: 16, tolerance: 6, trustsNames: true };
const WIDE = { width: 256, tolerance: Infinity, trustsNames: true };

const PASSES: Readonly<Record<Effort, readonly Pass[]>> = {
  quick: [
    { beam: MEDIUM, departures: 0, work: 50_000, grows: true },
    { beam: NARROW, work: 1_000_000, grows: true },
    { beam: MEDIUM, departures: 1, work: 200_000 },
  ],
  thorough: [
    { beam: MEDIUM, work: 1_000_000 },
    { beam: MEDIUM, departures: 0, work: 5_000_000 },
    { beam: MEDIUM, departures: 3, work: 2_000_000 },
    { beam: WIDE, work: 3_000_000 },
    { beam: { ...WIDE, width: 64, trustsNames: false }, work: 2_000_000 },
  ],
};

/** The beam does as well on a shorter one. */
const SHORTEST_RUN = 3;

/** An instance of a clause derived from the parents that implies the ground goal. */
export function followHint(
  hint: Hint,
  parents: readonly (Clause | undefined)[],
  literals: readonly Literal[],
  extraWork: number,
  effort: Effort,
  budget: Budget,
): Instance | undefined {
  const { first, stages } = stagesOf(hint);
  const start = first === undefined ? undefined : parents.at(first);
  const segments = segmentsOf(stages, parents);
  const hasRuns = segments.some((segment) => "rules" in segment);

  function follow({ beam: settings, departures }: Pass, share: Budget): Instance | undefined {
    const goal = new Goal(literals, share);
    const beam = new Beam(settings, parents, goal, share);
    const plan = departures === undefined ? [{ stages }] : segments;
    let reached: Instance | undefined;
    const isGoal = (clause: Clause | undefined): boolean =>
      (reached = clause && goal.reachedBy(clause)) !== undefined;

    function leadsToGoal(clause: Clause, done: number): boolean {
      const segment = plan.at(done);
      const next = (result: Clause): boolean => leadsToGoal(result, done + 1);
      if (segment === undefined) return isGoal(clause);
      if ("stages" in segment) return beam.after(segment.stages, clause).some(next);
      return new InnermostRun(clause, segment.rules, goal, next, share).search(departures ?? 0);
    }

    // Whatever the hint says, one parent may be enough.
    return (start !== undefined && leadsToGoal(start, 0)) || parents.some(isGoal) ? reached : undefined;
  }

  for (const pass of PASSES[effort]) {
    if (pass.departures !== undefined && !hasRuns) continue;
    const found = budget.attempt(pass.work + (pass.grows ? extraWork : 0), (share) => follow(pass, share));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A run of rewrites by these unit equations, or any other stages. */
type Segment = { readonly rules: readonly Clause[] } | { readonly stages: readonly Stage[] };

function segmentsOf(stages: readonly Stage[], parents: readonly (Clause | undefined)[]): Segment[] {
  const rules = stages.map((stage) => {
    const rewrites = stage.kind === "combine" && stage.moves.includes("rewrite");
    const side = rewrites && typeof stage.side === "number" ? parents.at(stage.side) : undefined;
    return side !== undefined && isUnitEquation(side) ? side : undefined;
  });
  const segments: Segment[] = [];
  let covered = 0;
  for (let from = 0; from < stages.length; from++) {
    const run: Clause[] = [];
    for (let rule = rules[from]; rule !== undefined; rule = rules[from + run.length]) run.push(rule);
    if (run.length >= SHORTEST_RUN && run.length <= LONGEST_RUN) {
      segments.push({ stages: stages.slice(covered, from) }, { rules: run });
      covered = from + run.length;
    }
    from += run.length;
  }
  return [...segments, { stages: stages.slice(covered) }];
}
