import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, elaborate } from "../../../../src/index.js";
import { accepts, clauses, conjecture, distilled, refuses, resultFor } from "./support.js";

type Step = [name: string | number, clause: string, from: (string | number)[], substitutions?: string[][]];

const resolution = (steps: Step[], options = {}) => ({
  fpc: "resolution",
  ...options,
  steps: steps.map(([name, clause, from, substitutions]) => ({ name, clause, from, substitutions })),
});

describe.each([{ binary: true }, { binary: false }])("with binary: $binary", ({ binary }) => {
  const problem = clauses("r(z)", "~r(X) | t(X)", "~t(z)");
  const steps = (last: number[]): Step[] => [
    [4, "t(z)", [1, 2]],
    [5, "$false", last],
  ];

  test("unordered parents come in any order", () => accepts(problem, resolution(steps([3, 4]), { binary })));

  test("ordered parents start with the unnegated pivot", async () => {
    await refuses(problem, resolution(steps([3, 4]), { binary, ordered: true }), { step: "5" });
    await accepts(problem, resolution(steps([4, 3]), { binary, ordered: true }));
  });

  test("substitutions are used as given", async () => {
    const given = (term: string) =>
      resolution([[4, "t(z)", [1, 2], [[], [term]]], steps([4, 3])[1]], { binary, ordered: true });
    await accepts(problem, given("z"));
    await refuses(problem, given("y"), { step: "4" });
  });

  test("substitutions may mention the clause's variables", async () => {
    const general = clauses("p(X, f(Y))", "~p(a, Z) | q(Z)", "~q(f(b))");
    const given = (term: string) =>
      resolution(
        [
          [4, "q(f(V))", [1, 2], [["a", "V"], [term]]],
          [5, "$false", [4, 3], [["b"], []]],
        ],
        { binary },
      );
    await accepts(general, given("f(V)"));
    await refuses(general, given("f(W)"), { step: "4" });
  });

  test("a step may give a weakened instance of the resolvent", () =>
    accepts(
      clauses("p(X) | r(f(X))", "~p(f(X)) | q(X)") + conjecture("![X]: (r(f(f(f(X)))) | q(f(X)) | s(f(X)))"),
      resolution([[3, "r(f(f(f(X)))) | q(f(X)) | s(f(X))", [1, 2]]], { binary }),
    ));

  test("a step may not generalize", () =>
    refuses(problem, resolution([[4, "t(X)", [1, 2]]], { binary }), { step: "4" }));
});

test("a binary step does not factor, and an n-ary one does", async () => {
  const problem = clauses("q(X) | q(Y)", "~q(X) | ~q(Y)");
  await refuses(problem, resolution([[3, "$false", [1, 2]]], { binary: true }));
  await accepts(problem, resolution([[3, "$false", [1, 2]]]));
  const factored: Step[] = [
    [3, "q(X)", [1]],
    [4, "~q(X)", [2]],
    [5, "$false", [3, 4]],
  ];
  await accepts(problem, resolution(factored, { binary: true }));
});

describe("propositional traces", () => {
  const asClause = (literals: number[]) =>
    literals.map((n) => (n > 0 ? `x${n}` : `~x${-n}`)).join(" | ") || "$false";
  const asDimacs = (inputs: number[][]) =>
    `p cnf 4 ${inputs.length}\n${inputs.map((literals) => `${literals.join(" ")} 0\n`).join("")}`;
  const numbers = (text: string) => text.split(",").map((clause) => clause.trim().split(" ").map(Number));

  type Line = [number, number[], number[]];
  const steps = (lines: Line[]): Step[] =>
    lines.map(([id, literals, from]) => [id, asClause(literals), from]);
  const trace = (inputs: number[][], lines: Line[]) =>
    [...inputs.map((literals, i): Line => [i + 1, literals, []]), ...lines]
      .map(([id, literals, from]) => `${[id, ...literals, 0, ...from, 0].join(" ")}\n`)
      .join("");

  const square = numbers("1 2, -1 2, 1 -2, -1 -2");
  const squareLines = (first: number[], second: number[]): Line[] => [
    [5, [1], first],
    [6, [], second],
  ];
  const eight = numbers("1 2 -3, -1 -2 3, 2 3 -4, -2 -3 4, 1 3 4, -1 -3 -4, -1 2 4, 1 -2 -4");
  const eightLines: Line[] = [
    [9, [1, 2], [1, 3, 5]],
    [10, [1], [9, 4, 5, 8]],
    [11, [2], [9, 3, 6, 7]],
    [12, [], [10, 11, 2, 4, 6]],
  ];

  test("antecedents are searched, unless they are ordered", async () => {
    const problem = clauses(...square.map(asClause));
    const given = steps(squareLines([3, 1], [4, 2, 5]));
    await accepts(problem, resolution(given));
    await refuses(problem, resolution(steps(squareLines([3], [4, 2, 5]))), { step: "5" });
    await refuses(problem, resolution(given.toReversed()), { step: "6" });
    await refuses(problem, resolution(given, { ordered: true }));
    await accepts(problem, resolution(steps(squareLines([1, 3], [5, 2, 4])), { ordered: true }));
  });

  test("a chain may use an antecedent on two branches", async () => {
    await accepts(clauses(...eight.map(asClause)), resolution(steps(eightLines)));
    await refuses(clauses(...eight.map(asClause)), resolution(steps(eightLines), { ordered: true }));
  });

  test.each([{ lkf: false }, { lkf: true }])(
    "the solvers' formats agree, with lkf: $lkf",
    async (options) => {
      const verdict = async (inputs: number[][], proof: string) =>
        (await check(asDimacs(inputs), proof, options)).verdict;
      expect(await verdict(square, trace(square, squareLines([3, 1], [4, 2, 5])))).toBe("verified");
      expect(await verdict(square, trace(square, squareLines([3, 1], [4, 2, 5]).toReversed()))).toBe(
        "verified",
      );
      expect(await verdict(square, trace(square, squareLines([3], [4, 2, 5])))).toBe("rejected");
      expect(await verdict(eight, trace(eight, eightLines))).toBe("verified");
      expect(await verdict(eight, "1 2 0\n1 0\n2 0\n0\n")).toBe("verified");
      // The first lemma is RAT and not RUP, which LKF cannot express.
      expect(await verdict(eight, "-1 0\n2 0\n0\n")).toBe(options.lkf ? "undecided" : "verified");
    },
  );
});

describe("names", () => {
  test("a conjecture's name stands for its negation, whatever its shape", () =>
    accepts(
      `fof('all are', axiom, ![X]: (p(X) & q(X))).\n${conjecture("![Y]: (q(Y) & p(Y))")}`,
      resolution([["done", "$false", ["all are", "all are", "goal"]]]),
    ));
  test("a parent must come before its step", () =>
    refuses(clauses("p"), resolution([["loop", "$false", ["loop"]]]), {
      step: "loop",
      reason: expect.stringMatching(/^loop names neither/),
    }));
  test("a name that the problem uses twice is refused", () =>
    refuses(clauses("p") + clauses("~p"), resolution([[2, "$false", [1]]]), {
      reason: expect.stringMatching(/several/),
    }));
  test("a refutation must reach $false", () =>
    refuses(clauses("p", "~p | q", "~q"), resolution([[4, "q", [1, 2]]]), {
      reason: "no step derives $false",
    }));
});

test("a wrong step with many parents runs out of budget, and is not rejected", async () => {
  const facts = Array.from({ length: 14 }, (_, i) => `p${i}(X)`);
  const certificate = resolution([["wrong", "$false", facts.map((_, i) => i + 1)]]);
  expect(await resultFor(clauses(...facts), certificate)).toMatchObject({
    verdict: "undecided",
    limit: "search",
    step: "wrong",
  });
});

test("ground parents are not tried in every order", async () => {
  const links = Array.from({ length: 200 }, (_, i) => `p${i + 1} | ~p${i}`);
  const parents = Array.from({ length: 202 }, (_, i) => 202 - i);
  await accepts(clauses("p0", ...links, "~p200"), resolution([["end", "$false", parents]]));
  await refuses(clauses("p0", ...links, "~q"), resolution([["end", "$false", parents]]));
});

describe("distillation", () => {
  const problem = clauses("r(z)", "~r(X) | t(X)", "~t(z)", "unused");
  const unordered = resolution([
    ["idle", "unused", [4]],
    ["a", "t(z)", [2, 1]],
    ["b", "$false", [3, "a"]],
  ]);

  test("adds and drops order and substitutions", async () => {
    const explicit = await distilled(problem, unordered, "resolution/substitutions");
    const steps: Step[] = [
      ["s1", "t(z)", ["1", "2"], [[], ["z"]]],
      ["s2", "$false", ["s1", "3"], [[], []]],
    ];
    expect(explicit).toEqual(resolution(steps, { ordered: true }));
    const plain = steps.map(([name, clause, from]): Step => [name, clause, from]);
    const ordered = await distilled(problem, explicit, "resolution/ordered");
    expect(ordered).toEqual(resolution(plain, { ordered: true }));
    expect(await distilled(problem, ordered, "resolution")).toEqual(resolution(plain));
  });

  test("says why a family cannot express a proof", async () => {
    expect(await elaborate(problem, JSON.stringify(unordered), { to: "mating" })).toMatchObject({
      verdict: "undecided",
      reason: expect.stringMatching(/^the proof checks, but cannot be expressed as mating: .* lemmas/),
    });
  });
});

test("random chains of implications check in every variant, and not with a parent missing", () => {
  const link = fc.record({
    wrap: fc.constantFrom("X", "f(X)", "g(X,Y)"),
    flipped: fc.boolean(),
    split: fc.boolean(),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(link, { minLength: 1, maxLength: 5 }), fc.nat(), async (links, pick) => {
      const implications = links.map(
        ({ wrap, split }, i) => `~p${i}(X) | p${i + 1}(${wrap})${split ? " | q(X)" : ""}`,
      );
      const problem = clauses("p0(Z)", "~q(Z)", `~p${links.length}(Z)`, ...implications);
      let term = "Z";
      const steps = links.map(({ wrap, flipped, split }, i): Step => {
        term = wrap.replace("Y", `Y${i}`).replace("X", term);
        const from = [i === 0 ? 1 : `d${i - 1}`, i + 4, ...(split ? [2] : [])];
        return [`d${i}`, `p${i + 1}(${term})`, flipped ? from.toReversed() : from];
      });
      steps.push(["end", "$false", [3, `d${links.length - 1}`]]);

      let certificate = resolution(steps);
      for (const to of ["resolution/substitutions", "resolution/ordered", "paramodulation", "resolution"])
        certificate = await distilled(problem, certificate, to);
      const [name, clause, from] = steps[pick % steps.length];
      await refuses(problem, resolution(steps.with(pick % steps.length, [name, clause, from.slice(1)])), {
        step: name,
      });
    }),
    { seed: 3, numRuns: 30 },
  );
});

test("one step refutes ground clauses exactly where they have no model", () => {
  const literal = fc.tuple(fc.nat(3), fc.boolean());
  const sets = fc.array(fc.array(literal, { minLength: 1, maxLength: 3 }), {
    minLength: 5,
    maxLength: 14,
    size: "max",
  });
  return fc.assert(
    fc.asyncProperty(sets, async (set) => {
      const holds = (bits: number) =>
        set.every((clause) => clause.some(([n, sign]) => Boolean((bits >> n) & 1) === sign));
      const satisfiable = Array.from({ length: 16 }, (_, bits) => bits).some(holds);
      const problem = clauses(
        ...set.map((clause) => clause.map(([n, sign]) => `${sign ? "" : "~"}p(c${n})`).join(" | ")),
      );
      await (satisfiable ? refuses : accepts)(
        problem,
        resolution([["end", "$false", set.map((_, i) => i + 1)]]),
      );
    }),
    { seed: 12, numRuns: 150 },
  );
});
