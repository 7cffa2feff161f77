// The kernel against brute force, and against a naive reading of docs/maxc.md.
import fc from "fast-check";
import { expect, test } from "vitest";
import { joinShards, type Outcome } from "../../../../src/kernel/index.js";
import {
  certificate,
  check,
  CLAUSAL,
  type Clause,
  deletion,
  dimacs,
  lemma,
  MODEL,
  outcomeOf,
  SQUARE,
  SQUARE_PROOF,
  TRUE,
  UNSATISFIABLE,
  type Words,
} from "./clausal-certificates.js";

const VARIABLES = 4;
const RUNS = { seed: 1, numRuns: 400 };

const literal = fc.integer({ min: -VARIABLES, max: VARIABLES }).filter((l) => l !== 0);
const clause = fc.array(literal, { minLength: 1, maxLength: 3 });
const cnf = (maxLength: number): fc.Arbitrary<Clause[]> => fc.array(clause, { maxLength, size: "max" });

const ASSIGNMENTS = Array.from({ length: 2 ** VARIABLES }, (_, bits) =>
  Array.from({ length: VARIABLES }, (_, i) => ((bits >> i) & 1 ? i + 1 : -i - 1)),
);
const satisfies = (trueLiterals: Clause, clauses: readonly Clause[]): boolean =>
  clauses.every((c) => c.some((l) => trueLiterals.includes(l)));
const isSatisfiable = (clauses: readonly Clause[]): boolean => ASSIGNMENTS.some((a) => satisfies(a, clauses));

/** Unit propagation from the denial of `denied`: its hints, and the literals then false, unless there is a conflict. */
function propagate(clauses: readonly Clause[], denied: Clause): { hints: number[]; falsified?: Clause } {
  const falsified = new Set([-TRUE, ...denied]);
  const hints: number[] = [];
  if (denied.some((l) => falsified.has(-l))) return { hints };
  for (;;) {
    const open = clauses.map((c) => [...new Set(c)].filter((l) => !falsified.has(l)));
    const next = open.findIndex((c) => c.length === 0 || (c.length === 1 && !falsified.has(-c[0])));
    if (next < 0) return { hints, falsified: [...falsified] };
    hints.push(next + 1);
    if (open[next].length === 0) return { hints };
    falsified.add(-open[next][0]);
  }
}

/** A refutation by splitting on every variable, or as far as it gets if there is none. */
function refutation(problem: readonly Clause[]): Words {
  const clauses = [...problem];
  const derive = (goal: Clause): Words => {
    const v = goal.length + 1;
    const split = propagate(clauses, goal).falsified !== undefined && v <= VARIABLES;
    const premises = split ? [...derive([...goal, v]), ...derive([...goal, -v])] : [];
    const { hints } = propagate(clauses, goal);
    return [...premises, ...lemma(clauses.push(goal), goal, hints)];
  };
  return derive([]);
}

/** The best hints for this lemma and witness, and whether they suffice. */
function redundancy(clauses: readonly Clause[], c: Clause, witness: [number, number][]): [Words, boolean] {
  const { hints, falsified } = propagate(clauses, c);
  if (falsified === undefined) return [hints, true];
  const images = new Map(
    [[c[0], TRUE], ...witness].flatMap(([l, m]) => [[l, m] as const, [-l, -m] as const]),
  );
  const image = (l: number): number => images.get(l) ?? l;
  let holds = c.some((l) => falsified.includes(-image(l)));
  for (const [i, d] of clauses.entries()) {
    if (d.every((l) => image(l) === l) || d.some((l) => falsified.includes(-image(l)))) continue;
    const group = propagate(clauses, [...falsified, ...d.map(image)]);
    if (group.falsified === undefined) hints.push(-i - 1, ...group.hints);
    else holds = false;
  }
  return [hints, holds];
}

const run = (clauses: readonly Clause[], steps: Words, shard?: { index: number; count: number }): Outcome =>
  outcomeOf(dimacs(clauses, VARIABLES), [certificate(CLAUSAL, [], steps)], shard);

const change = fc.tuple(
  fc.nat(),
  fc.oneof({ arbitrary: fc.integer({ min: -9, max: 20 }), weight: 9 }, fc.integer()),
);
function mutated(words: Words, changes: readonly (readonly [number, number])[]): Words {
  const result = [...words];
  for (const [place, word] of changes) result[place % words.length] = word;
  return result;
}

const unsatisfiable = cnf(20).filter((clauses) => !isSatisfiable(clauses));

test("every unsatisfiable problem has an accepted proof", () => {
  fc.assert(
    fc.property(unsatisfiable, (clauses) => {
      expect(run(clauses, refutation(clauses))).toEqual(UNSATISFIABLE);
    }),
    RUNS,
  );
});

test("no mutation of a proof is accepted for a satisfiable neighbour", () => {
  const changes = fc.array(change, { maxLength: 2 });
  fc.assert(
    fc.property(unsatisfiable, fc.constantFrom(...ASSIGNMENTS), changes, (clauses, model, changes) => {
      const neighbour = clauses.map((c) => (satisfies(model, [c]) ? c : [-c[0], ...c.slice(1)]));
      expect(run(neighbour, mutated(refutation(clauses), changes)).kind).toMatch(
        /^(refused|too-large|no-conclusion)$/,
      );
    }),
    { ...RUNS, numRuns: 1500 },
  );
});

test("a lemma is accepted just when it is substitution redundant, and then keeps a model", () => {
  const witness = fc.array(fc.tuple(literal, fc.oneof(literal, fc.constant(TRUE))), { maxLength: 3 });
  const seen = { refused: 0, notImplied: 0 };
  fc.assert(
    fc.property(cnf(7).filter(isSatisfiable), fc.array(fc.tuple(clause, witness)), (problem, lemmas) => {
      const clauses = [...problem];
      const steps: number[] = [];
      for (const [c, pairs] of lemmas) {
        const [hints, holds] = redundancy(clauses, c, pairs);
        const step = lemma(clauses.length + 1, c, hints, pairs);
        expect(run(problem, [...steps, ...step]).kind).toBe(holds ? "no-conclusion" : "refused");
        if (!holds) {
          seen.refused++;
          continue;
        }
        if (isSatisfiable([...clauses, ...c.map((l) => [-l])])) seen.notImplied++;
        clauses.push(c);
        steps.push(...step);
      }
      expect(isSatisfiable(clauses)).toBe(true);
    }),
    RUNS,
  );
  expect(Math.min(seen.refused, seen.notImplied)).toBeGreaterThan(100);
});

test("a model is accepted just when it satisfies every clause", () => {
  const values = fc.array(fc.integer({ min: -1, max: 1 }), { maxLength: VARIABLES + 1, size: "max" });
  fc.assert(
    fc.property(cnf(4), values, (clauses, values) => {
      const { kind } = outcomeOf(dimacs(clauses), [certificate(MODEL, [], values)]);
      const trueLiterals = values.map((value, i) => value * (i + 1));
      expect(kind).toBe(satisfies(trueLiterals, clauses) ? "accepted" : "refused");
    }),
    RUNS,
  );
});

test("all shards accept just when one run does", () => {
  const counts = fc.integer({ min: 2, max: 5 });
  fc.assert(
    fc.property(cnf(20), fc.array(change, { maxLength: 1 }), counts, (clauses, changes, count) => {
      const steps = mutated(refutation(clauses), changes);
      const shards = Array.from({ length: count }, (_, index) => run(clauses, steps, { index, count }));
      const joined = joinShards(
        shards.filter((shard) => shard.kind === "shard-accepted"),
        "unsatisfiable",
      );
      expect(joined !== undefined).toBe(run(clauses, steps).kind === "accepted");
    }),
    RUNS,
  );
});

test("shards take turns by lemma, whatever deletions come between", () => {
  const steps = [lemma(7, [1, 2], [1]), deletion(7), lemma(7, [1], []), deletion(7), ...SQUARE_PROOF];
  const kinds = [0, 1, 2].map((index) => run(SQUARE, steps.flat(), { index, count: 3 }).kind);
  expect(kinds).toEqual(["shard-accepted", "refused", "shard-accepted"]);
  expect(check(SQUARE, ...steps)).toMatchObject({ kind: "refused", step: 2 });
});
