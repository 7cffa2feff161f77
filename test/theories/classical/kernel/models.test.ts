import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Accepted, Outcome } from "../../../../src/kernel/index.js";
import {
  certificate,
  dimacs,
  MODEL,
  outcomeOf,
  refused,
  satisfiedBy,
  type Words,
} from "./clausal-certificates.js";

const HIGHEST = 2 ** 31 - 1;

// prettier-ignore
describe("a model", () => {
  const problem = dimacs([[1, 2], [-1], [3, -3, 2]]);
  const withValues = (values: Words): Outcome => outcomeOf(problem, [certificate(MODEL, [], values)]);

  test.each([
    [[-1, 1, 1], [-1, 2, 3]],
    [[-5, 2], [-1, 2, -3]],
    [[-1, 1, 0, 1], [-1, 2, -3]],
  ])("%j is accepted as %j", (values, assignment) => {
    expect(withValues(values)).toEqual(satisfiedBy(...assignment));
  });

  test.each([[[-1, -1, 1], 1], [[1, 1, 1], 2], [[0, 1, 1], 2], [[], 1]])("%j fails clause %i", (values, clause) => {
    expect(withValues(values)).toEqual(refused(0, "clause is not satisfied", clause));
  });

  test("goes by the names, and leaves other variables unassigned", () => {
    const sparse = dimacs([[5, -2e9], [9, -5]]);
    expect(outcomeOf(sparse, [certificate(MODEL, [5, 2e9], [-1, -1])])).toEqual(satisfiedBy(-5, -9, -2e9));
    expect(outcomeOf(sparse, [certificate(MODEL, [5, 2e9], [1, 1])])).toMatchObject({ kind: "refused", detail: 2 });
  });

  test("satisfies no clauses, but not the empty one", () => {
    expect(outcomeOf(dimacs([]), [certificate(MODEL, [], [])])).toEqual(satisfiedBy());
    expect(outcomeOf(dimacs([], HIGHEST), [certificate(MODEL, [], [])])).toEqual(satisfiedBy());
    expect(outcomeOf(dimacs([[]]), [certificate(MODEL, [], [1])])).toMatchObject({ kind: "refused", detail: 1 });
  });

  test("lists only the variables that occur, whatever the header and the certificate declare", () => {
    expect(outcomeOf(dimacs([[4, -2]], 6), [certificate(MODEL, [], [1, 1, 1, 1, 1, 1])])).toEqual(satisfiedBy(2, 4));
    expect(outcomeOf(dimacs([[HIGHEST, 1]]), [certificate(MODEL, [], [1])])).toEqual(satisfiedBy(1, -HIGHEST));
  });

  test("cannot give one variable both values by naming it twice", () => {
    expect(outcomeOf(dimacs([[7], [-7]]), [certificate(MODEL, [7, 7], [1, -1])])).toMatchObject({ kind: "refused" });
  });
});

test("the assignment has the certificate's value for each variable that occurs, in order", () => {
  const names = fc.oneof(
    ...[20, HIGHEST].map((max) => fc.uniqueArray(fc.integer({ min: 1, max }), { minLength: 1 })),
  );
  fc.assert(
    fc.property(names, fc.infiniteStream(fc.constantFrom(1, -1)), (names, signs) => {
      const literals = names.map((name) => name * signs.next().value);
      const clauses = literals.map((literal) => [-literals[0], literal]);
      const sorted = [...literals].sort((a, b) => Math.abs(a) - Math.abs(b));
      const model = certificate(MODEL, sorted.map(Math.abs), sorted.map(Math.sign));
      expect(outcomeOf(dimacs(clauses), [model])).toEqual(satisfiedBy(...sorted));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([1, 7001])("300,000 variables, %i apart, need no deep stack", (gap) => {
  const names = Array.from({ length: 300_000 }, (_, i) => gap * (i + 1));
  const problem = dimacs([[...names].reverse()], gap * names.length);
  const { details } = outcomeOf(problem, [certificate(MODEL, gap > 1 ? names : [], names)]) as Accepted;
  expect(String(details?.assignment) === String(names)).toBe(true);
});
