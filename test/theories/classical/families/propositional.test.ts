import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accepts, conjecture, distilled, DRINKER, F, refuses, resultFor } from "./support.js";

const CNF = { fpc: "cnf" };
const oracle = (text: string) => ({ fpc: "oracle", oracle: text });
const mating = (...pairs: number[][]) => ({ fpc: "mating", pairs });

describe("cnf", () => {
  test("accepts a tautology and no other formula", async () => {
    await accepts(F, CNF);
    await refuses(conjecture("(a & b) | ~a"), CNF);
  });
  test("takes ground atoms as propositions", async () => {
    await accepts(conjecture("![X]: (p(X) => p(X))"), CNF);
    await refuses(conjecture("p(a) => p(b)"), CNF);
  });
  test("makes no instance", () => refuses(DRINKER, CNF));
  test("refutes a DIMACS problem", async () => {
    await accepts("p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n", CNF);
    await refuses("p cnf 2 3\n1 2 0\n-1 2 0\n1 -2 0\n", CNF);
  });
  test("gives up on equivalences that nest too deeply", async () => {
    const nested = `${"(p <=> ".repeat(100)}p${")".repeat(100)}`;
    expect(await resultFor(conjecture(nested), CNF)).toMatchObject({
      verdict: "undecided",
      reason: expect.stringMatching(/nest/),
    });
  });
});

describe("oracle", () => {
  test("follows its choices", async () => {
    await accepts(conjecture("a | ~a"), oracle("r(l(emp))"));
    await accepts(F, oracle("r(l(r(r(l(c(emp,emp))))))"));
    await refuses(F, oracle("l(c(emp,emp))"));
  });
  test("must end where the proof does", () => refuses(conjecture("a | ~a"), oracle("r(l(l(emp)))")));
  test("may nest deeper than the stack", () =>
    accepts(conjecture("a | ~a"), oracle(`${"r(".repeat(30_000)}l(emp)${")".repeat(30_000)}`)));
  test.each(["", "l(emp", "c(emp)", "l(emp,emp)", "emp emp", "x", "toString"])(
    "%j is malformed",
    async (text) => {
      const result = await resultFor(F, oracle(text));
      expect(result.verdict).toBe("error");
      expect(result.reason).toMatch(/^\$\.oracle: expected an oracle string/);
    },
  );
});

describe("mating", () => {
  test("must span the formula", async () => {
    await accepts(F, mating([1, 3], [2, 4]));
    await accepts(F, mating([3, 1], [4, 2]));
    await refuses(F, mating([1, 3]));
  });
  test("pairs only complementary literals", () => refuses(F, mating([1, 4], [2, 3])));
  test("names an occurrence that is not there", () =>
    refuses(F, mating([1, 5]), { reason: "there is no literal 5: the statement has 4" }));
});

describe("distillation", () => {
  test("cnf and mating", async () => {
    expect(await distilled(F, CNF, "mating")).toEqual(mating([1, 3], [2, 4]));
    expect(await distilled(F, mating([1, 3], [2, 4], [1, 4]), "mating")).toEqual(mating([1, 3], [2, 4]));
    expect(await distilled(F, mating([1, 3], [2, 4]), "cnf")).toEqual(CNF);
  });
  test("decide depth and oracle", async () => {
    const roundabout = oracle("r(r(r(r(r(l(l(c(emp,emp))))))))");
    expect(await distilled(F, roundabout, "oracle")).toEqual(roundabout);
    const depth = await distilled(F, roundabout, "decide-depth");
    expect(depth).toEqual({ fpc: "decide-depth", depth: 4, polarity: "positive" });
    expect(await distilled(F, depth, "oracle")).toEqual(oracle("r(l(r(r(l(c(emp,emp))))))"));
  });
});

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("p", "q", "r", "$true", "$false").map((atom) => ({
      text: atom,
      holds: (truths: string[]) => atom === "$true" || truths.includes(atom),
    })),
    tie("formula").map((a) => ({ text: `~ ${a.text}`, holds: (truths) => !a.holds(truths) })),
    ...Object.entries({
      "&": (a, b) => a && b,
      "|": (a, b) => a || b,
      "=>": (a, b) => !a || b,
      "<=>": (a, b) => a === b,
      "<~>": (a, b) => a !== b,
    }).map(([connective, value]) =>
      fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => ({
        text: `(${a.text} ${connective} ${b.text})`,
        holds: (truths) => value(a.holds(truths), b.holds(truths)),
      })),
    ),
  ),
}));

const VALUATIONS = ["", "p", "q", "r", "pq", "pr", "qr", "pqr"].map((truths) => [...truths]);

test("cnf agrees with truth tables, and its proofs distil to every cut-free family and back", () =>
  fc.assert(
    fc.asyncProperty(formula, formula, async (axiom, goal) => {
      const problem = `fof(given, axiom, ${axiom.text}).\n${conjecture(goal.text)}`;
      if (!VALUATIONS.every((truths) => !axiom.holds(truths) || goal.holds(truths))) {
        await refuses(problem, CNF);
        await refuses(problem, { fpc: "expansion-tree", tree: [] });
        return;
      }
      let certificate = CNF;
      for (const to of ["mating", "oracle", "decide-depth", "expansion-tree", "oracle", "mating", "cnf"])
        certificate = await distilled(problem, certificate, to);
    }),
    { seed: 1, numRuns: 80 },
  ));
