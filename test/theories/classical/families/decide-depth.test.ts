import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../../src/base/budget.js";
import { limited, runFamily } from "../../../../src/fpc/elaborate.js";
import { decideDepth } from "../../../../src/theories/classical/families/decide-depth.js";
import { allNegative, allPositive, ANY, parseProblem, passing } from "../../../../src/fpc/index.js";
import { check } from "../../../../src/index.js";
import { printFormula } from "../../../../src/logic/print.js";
import { closedFormulas } from "../../../fpc/formulas.js";
import { accepts, conjecture, distilled, DRINKER, F, refuses, resultFor } from "./support.js";

const depth = (depth: number, polarity?: string) => ({ fpc: "decide-depth", depth, polarity });

test.each([
  { problem: F, least: 1, polarity: "negative" },
  { problem: F, least: 3, polarity: "positive" },
  { problem: DRINKER, least: 3, polarity: undefined },
  { problem: conjecture("((a <=> b) <~> c) <=> (a <~> (b <=> c))"), least: 1, polarity: undefined },
])("$problem takes $least decides", async ({ problem, least, polarity }) => {
  await refuses(problem, depth(least - 1, polarity));
  await accepts(problem, depth(least, polarity));
  expect((await distilled(problem, depth(least + 5, polarity), "decide-depth")).depth).toBe(least);
});

test("a witness cannot mention a later eigenvariable", () =>
  refuses(conjecture("(?[X]: ![Y]: ~r(X,Y)) | ?[Y]: ![X]: r(X,Y)"), depth(4)));

test("a witness cannot mention itself", () => refuses(conjecture("?[X]: (p(X) & ~p(f(X)))"), depth(4)));

test("a premise is not searched again for each proof of the one before it", () =>
  refuses(conjecture("?[X]: ![Y]: (p(X) <=> p(Y))"), depth(6)));

test("deepening stops once the bound no longer matters", () => refuses(conjecture("a => b"), depth(1e15)));

test("a search that cannot end is undecided", async () => {
  const certificate = JSON.stringify(depth(1000));
  const problem = conjecture("(?[X]: ~p(X)) | (?[X]: ~q(X)) | ?[X]: ~r(X)");
  expect(await check(problem, certificate, { timeout: 0.2 })).toMatchObject({
    verdict: "undecided",
    limit: "time",
  });
});

test("the kernel accepts every proof that is found, and it distils to an expansion tree", async () => {
  const proved = [];
  await fc.assert(
    fc.asyncProperty(closedFormulas, closedFormulas, async (a, b) => {
      const [left, right] = [a, b].map(printFormula);
      fc.pre(left.length + right.length < 150);
      const problem = conjecture(`((${left}) & (${right})) => (${left})`);
      const { verdict, reason } = await resultFor(problem, depth(3));
      if (verdict !== "verified") return void expect(reason).toMatch(/allows no proof/);
      proved.push(problem);
      await distilled(problem, await distilled(problem, depth(3), "expansion-tree"), "decide-depth");
    }),
    { seed: 2, numRuns: 100 },
  );
  expect(proved.length).toBeGreaterThan(40);
});

test("its shortcuts lose no proof that the plain definition finds", () => {
  const definition = {
    ...passing,
    storeClerk: (left: number) => [["", left]],
    decideExpert: (left: number) => (left > 0 ? [[ANY, left - 1]] : []),
    orExpert: (left: number) => ["left", "right"].map((side) => [side, left]),
    someExpert: (left: number) => [[ANY, left]],
    initExpert: () => [ANY],
  };
  const plain = {
    name: "plain",
    prove: ({ depth, polarity }, proof) =>
      proof.conclude([proof.statement(polarity === "positive" ? allPositive : allNegative)], {
        definition,
        certificate: depth,
      }),
  };
  const term = fc.constantFrom("X", "Y", "Z", "a", "f(X)");
  const literal = fc.tuple(fc.constantFrom("p", "~p", "q", "~q"), term).map(([p, arg]) => `${p}(${arg})`);
  const cube = fc.array(literal, { minLength: 1, maxLength: 2 }).map((all) => `(${all.join(" & ")})`);
  const prefix = fc.constantFrom("?[X,Y,Z]", "?[X]: ![Y]: ?[Z]", "![X]: ?[Y]: ![Z]");
  const disjunct = fc
    .tuple(prefix, cube, cube)
    .map(([quantifiers, a, b]) => `(${quantifiers}: (${a} | ${b}))`);
  const outcomes = new Set();
  fc.assert(
    fc.property(
      disjunct,
      disjunct,
      fc.integer({ min: 2, max: 4 }),
      fc.constantFrom("negative", "positive"),
      (a, b, bound, polarity) => {
        const [ours, theirs] = [decideDepth, plain].map((family) => {
          try {
            const problem = parseProblem(conjecture(`${a} | ${b}`));
            runFamily(family, problem, depth(bound, polarity), limited(new Budget(), 20_000));
            return "proved";
          } catch (error) {
            return error.verdict;
          }
        });
        fc.pre(ours !== "undecided" && theirs !== "undecided");
        expect(ours).toBe(theirs);
        outcomes.add(ours);
      },
    ),
    { seed: 13, numRuns: 200 },
  );
  expect(outcomes).toEqual(new Set(["proved", "rejected"]));
});
