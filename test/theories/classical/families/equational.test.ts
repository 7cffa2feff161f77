import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accepts, clauses, conjecture, distilled, refuses, resultFor } from "./support.js";

describe("paramodulation", () => {
  const step = (clause: string, from: (string | number)[], rule?: string, depth?: number) => ({
    name: "new",
    clause,
    from,
    rule,
    depth,
  });
  const paramodulation = (...steps: object[]) => ({ fpc: "paramodulation", steps });

  const problem = clauses("h(g(g(c))) != g(g(g(c)))", "h(f(g(X),Y)) = g(Y)", "f(X,g(X)) = g(X)");
  const lemma = "h(g(g(X))) = g(g(g(X)))";
  const end = step("$false", [1, "new"]);

  test("either parent may be the equation", async () => {
    await accepts(problem, paramodulation(step(lemma, [2, 3], "paramodulation"), end));
    await accepts(problem, paramodulation(step(lemma, [3, 2], "paramodulation"), end));
  });
  test("resolution alone knows no equality", async () => {
    await refuses(problem, { fpc: "resolution", steps: [step(lemma, [2, 3]), end] }, { step: "new" });
    await refuses(problem, paramodulation(step(lemma, [2, 3]), end), { step: "new" });
  });
  test("a bound on the depth of the position holds", async () => {
    await accepts(problem, paramodulation(step(lemma, [2, 3], "paramodulation", 1), end));
    await refuses(problem, paramodulation(step(lemma, [2, 3], "paramodulation", 0), end));
  });
  test("a step may turn its equation round, and drop t != t", () =>
    accepts(
      problem,
      paramodulation(
        step("g(g(g(X))) = h(g(g(X)))", [2, 3], "paramodulation"),
        step("$false", [1, "new"], "rewriting"),
      ),
    ));
  test("side literals are carried along, but not by a rewrite", async () => {
    const goal = "p(Y,e,g(g(Y))) | q(g(Y)) | w(g(g(Y)))";
    const nonUnit =
      clauses("f(X,g(X)) = e | q(X)", "p(Y,f(g(Y),Z),Z) | w(Z)") + conjecture(`![Y]: (${goal})`);
    await accepts(nonUnit, paramodulation(step(goal, [1, 2], "paramodulation")));
    await refuses(nonUnit, paramodulation(step(goal, [1, 2], "rewriting")));
    await refuses(nonUnit, paramodulation(step("p(Y,e,g(g(Y))) | q(g(Y))", [1, 2], "paramodulation")));
  });
  test("equal subterms may be replaced together", () =>
    accepts(
      clauses("a = b", "p(a,f(a))") + conjecture("p(b,f(b))"),
      paramodulation(step("p(b,f(b))", [1, 2], "rewriting")),
    ));
  test.each([
    ["f(X) = f(X)", true],
    ["X != Y | ~p(X,X) | p(X,Y)", true],
    ["X != Y | p(X) | ~p(Y)", true],
    ["X = Y", false],
    ["X != Y | ~p(X) | q(Y)", false],
    ["X != Y | p(X) | p(Y)", false],
    ["X != Y | ~p(X) | p(Z)", false],
  ])("%s as an instance of equality: %s", (clause, instance) =>
    (instance ? accepts : refuses)(
      clauses("$false"),
      paramodulation(step(clause, [], "equality"), step("$false", [1])),
    ),
  );
  test("distils with its instances of equality", async () => {
    const { steps } = await distilled(
      problem,
      paramodulation(step(lemma, [2, 3], "paramodulation"), end),
      "paramodulation",
    );
    expect(steps.map(({ rule }) => rule)).toEqual(["equality", undefined, undefined]);
  });
});

describe("rewriting", () => {
  const rewriting = (by: object, lemmas?: object[]) => ({ fpc: "rewriting", by, lemmas });
  const arithmetic = (goal: string) => `(VAR n)(RULES +(0,n) -> n  +(n,0) -> n  *(0,n) -> 0)(GOAL ${goal})`;

  test.each([
    ["*(0,s(0))", true],
    ["0", true],
    ["*(0,+(s(0),0))", false],
    ["s(0)", false],
  ])("one step to %s: %s", (target, reached) =>
    (reached ? accepts : refuses)(arithmetic(`*(0,+(s(0),0)) == ${target}`), rewriting({ kind: "one" })),
  );

  test("a path fixes the position", async () => {
    const from = "*(+(0,0),+(+(s(0),0),0))";
    const path = (...numbers: number[]) => rewriting({ kind: "path", path: numbers });
    await accepts(arithmetic(`${from} == *(+(0,0),+(s(0),0))`), path(2, 1));
    await refuses(arithmetic(`${from} == *(0,+(+(s(0),0),0))`), path(2, 1));
    await accepts(arithmetic(`${from} == *(0,+(+(s(0),0),0))`), path(1));
    await refuses(arithmetic(`${from} == *(0,+(+(s(0),0),0))`), path());
  });

  test("rewriting goes from left to right, and only with the listed rules", async () => {
    await accepts(arithmetic("+(0,+(a,0)) == a"), rewriting({ kind: "multi" }));
    await refuses(arithmetic("a == +(0,+(a,0))"), rewriting({ kind: "multi" }));
    await refuses(arithmetic("+(0,+(a,0)) == a"), rewriting({ kind: "multi", rules: ["r1"] }));
  });

  test("Toyama's term comes back after three steps", async () => {
    const term = "h(g(n,m),g(n,m),g(n,m))";
    const system = `(VAR X Y)(RULES h(n,m,X) -> h(X,X,X) g(X,Y) -> X g(X,Y) -> Y)(GOAL ${term} == ${term})`;
    await accepts(system, rewriting({ kind: "bounded", steps: 3 }));
    await refuses(system, rewriting({ kind: "bounded", steps: 2 }));
  });

  test("a join needs no confluence, and respects its bound", async () => {
    const system = "(RULES a -> dead a -> b b -> c d -> c)(GOAL a == d)";
    await accepts(system, rewriting({ kind: "join" }));
    await refuses(system, rewriting({ kind: "join", steps: 1 }));
  });

  test("a conversion may use a rule backwards, also one that drops a variable", async () => {
    const problem = arithmetic("*(0,a) == *(0,b)");
    await accepts(problem, rewriting({ kind: "conversion", via: ["0"] }));
    await refuses(problem, rewriting({ kind: "conversion", via: [] }), { step: "goal" });
  });

  test("a history keeps its sharing: 40 lemmas stand for 2^40 rewrites", () => {
    const lemmas = Array.from({ length: 40 }, (_, i) => ({
      name: `l${i + 1}`,
      equation: `f${i + 1}(X) = X`,
      by: { kind: "conversion", rules: [i + 2, i === 0 ? 1 : `l${i}`], via: [`f${i}(f${i}(X))`, `f${i}(X)`] },
    }));
    const definitions = lemmas.map((_, i) => `f${i + 1}(X) = f${i}(f${i}(X))`);
    return accepts(
      clauses("f0(X) = X", ...definitions, "f40(a) != a"),
      rewriting({ kind: "one", rules: ["l40"] }, lemmas),
    );
  });

  test("a rewrite system is marked as translated, and a TPTP problem is not", async () => {
    const { statement } = await accepts(
      "(VAR x)(EQUATIONS f(x) == x)(GOAL f(x) == x)",
      rewriting({ kind: "one" }),
    );
    expect(statement).toEqual({
      translated: true,
      text: "fof(e1, axiom, ! [X] : f(X) = X).\nfof(goal1, conjecture, ! [X] : f(X) = X).\n",
    });
    const plain = await accepts(
      clauses("f(X) = X") + conjecture("![X]: f(X) = X"),
      rewriting({ kind: "one" }),
    );
    expect(plain.statement).toEqual({ translated: false });
  });

  test.each([
    ["(RULES a -> )", 1, 13],
    ["(RULES a -> b)\n(STRATEGY INNERMOST)", 2, 2],
    ["(RULES f(x) -> x)\n(VAR x)", 2, 6],
    ["(RULES a -> b)", 1, 15],
    ["(COMMENT (open)", 1, 16],
  ])("%j is malformed at %i:%i", async (system, line, column) => {
    expect(await resultFor(system, rewriting({ kind: "one" }))).toMatchObject({
      verdict: "error",
      line,
      column,
    });
  });

  test("sums join exactly where they are equal, and distil to paramodulation", () => {
    const { sum } = fc.letrec((tie) => ({
      sum: fc.oneof(
        { maxDepth: 3 },
        fc.constant({ text: "z", value: 0 }),
        tie("sum").map(({ text, value }) => ({ text: `s(${text})`, value: value + 1 })),
        fc
          .tuple(tie("sum"), tie("sum"))
          .map(([a, b]) => ({ text: `add(${a.text},${b.text})`, value: a.value + b.value })),
      ),
    }));
    return fc.assert(
      fc.asyncProperty(sum, sum, async (a, b) => {
        const problem =
          clauses("add(z,Y) = Y", "add(s(X),Y) = s(add(X,Y))") + conjecture(`${a.text} = ${b.text}`);
        const join = rewriting({ kind: "join" });
        await (a.value === b.value ? distilled(problem, join, "paramodulation") : refuses(problem, join));
      }),
      { seed: 4, numRuns: 60 },
    );
  });
});
