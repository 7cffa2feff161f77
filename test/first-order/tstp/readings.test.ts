import { describe, expect, it } from "vitest";
import { checkSteps, checkTstp, introduced, leavesOf, problemOf, step } from "./support.js";

const bare = (name, formula, rule, parents) =>
  `fof(${name}, plain, ${formula}, inference(${rule}, [], [${parents}])).\n`;
const end = (...parents) => step("end", "$false", "cn", parents);
/** The verdict on some steps from one parent, in a proof that is right otherwise. The last is named `s`. */
const checkFrom = (parent, steps, options = {}) =>
  checkSteps({ a: parent, stop: "$false" }, undefined, [...steps, end("stop", "s")], options);

describe("a step that does not follow", () => {
  it.each([
    ["undecided", "an unknown rule and no status", bare("s", "p", "pure_guess", ["a"])],
    ["undecided", "a status that claims less", step("s", "p", "resolution", ["a"], "sab")],
    ["undecided", "no source", "fof(s, plain, r).\n"],
    ["undecided", "been assumed", introduced("s", "q", "assumption")],
    ["rejected", "a known rule and no status", bare("s", "p", "resolution", ["a"])],
    ["rejected", "an unknown rule and status(thm)", step("s", "p", "pure_guess", ["a"])],
    ["rejected", "a new symbol and status(thm)", step("s", "p | d", "resolution", ["a"])],
    ["rejected", "a new symbol that cannot help", bare("s", "p & r(c)", "cnf_transformation", ["a"])],
  ])("is %s if it has %s", async (verdict, _, text) => {
    const steps = [text, step("end", "$false", "cn", ["stop", "s"])];
    const result = await checkTstp(
      problemOf({ a: "p | q", stop: "q & ~q" }),
      leavesOf({ a: "p | q", stop: "q & ~q" }) + steps.join(""),
    );
    expect(result).toMatchObject({ verdict, step: "s" });
  });

  it("has a counter-model in the file's own symbols", async () => {
    const goal = (name, formula) =>
      `fof(${name}, conjecture, ${formula}, file('p.p', ${name})).\n` +
      step(`n${name}`, `~${formula}`, "assume_negation", [name], "cth");
    const { counterModel } = await checkTstp(
      "fof(c1, conjecture, p). fof(c2, conjecture, q).",
      goal("c1", "p") +
        goal("c2", "q") +
        step("e1", "$false", "cn", ["nc1"]) +
        step("e2", "$false", "cn", ["nc2"]),
    );
    expect(counterModel).toBe("domain: 0\np is false");
  });
});

it("a new symbol may be a name in a clausification, whatever the status", async () => {
  const steps = [step("s", "p | d", "cnf_transformation", ["a"])];
  expect(await checkFrom("p | q", steps)).toMatchObject({ verdict: "verified" });
  expect(await checkFrom("p | q", steps, { strict: true })).toMatchObject({ verdict: "rejected", step: "s" });
});

describe("a parent that only the problem names", () => {
  const problem = problemOf({ a: "p & q" }, "p");
  const negation = step("n", "~p", "assume_negation", ["c"], "cth");

  it.each([
    ["is a leaf", end("a", "n")],
    ["may give its name to the citing step", step("a", "p", "split_conjunct", ["a"]) + end("a", "n")],
  ])("%s", async (_, steps) => {
    expect(await checkTstp(problem, negation + steps)).toMatchObject({ verdict: "verified" });
  });

  it("breaks the strict rules", async () => {
    expect(await checkTstp(problem, negation + end("a", "n"), { strict: true })).toMatchObject({
      verdict: "rejected",
      reason: expect.stringContaining("not in the proof"),
    });
  });
});

describe("a derivation without $false", () => {
  it.each([
    ["undecided", false],
    ["rejected", true],
  ])("is %s where strict is %s", async (verdict, strict) => {
    const result = await checkSteps({ a: "p & q" }, "p", [step("s", "p", "split", ["a"])], { strict });
    expect(result).toMatchObject({ verdict, reason: "no step derives $false" });
  });
});

describe("a step that cites the conjecture", () => {
  const check = (conjecture, steps) =>
    checkTstp(
      problemOf({ a: "![X]: p(X)" }, conjecture),
      `${step("a", "![X]: p(X)")}fof(c, conjecture, ${conjecture}, file('p.p', c)).\n${steps.join("")}${end("a", "n")}`,
    );

  it("may negate and Skolemize it under any name", async () => {
    expect(await check("![X]: p(X)", [bare("n", "~p(k)", "prepare", ["c"])])).toMatchObject({
      verdict: "verified",
    });
  });

  it("may restate it for a later step to negate", async () => {
    const steps = [step("r", "![Y]: p(Y)", "rename", ["c"]), step("n", "?[Y]: ~p(Y)", "flip", ["r"], "cth")];
    expect(await check("![X]: p(X)", steps)).toMatchObject({ verdict: "verified" });
  });

  it("is not rejected for restating it with a new constant", async () => {
    const steps = [bare("r", "p(k)", "generalize", ["c"]), step("n", "~p(k)", "flip", ["r"], "cth")];
    expect(await check("![X]: p(X)", steps)).toMatchObject({ verdict: "undecided", step: "n" });
  });
});

describe("under the strict rules", () => {
  const strict = { strict: true };
  // The numbers leave any step from this axiom undecided that does not follow.
  const axioms = { a: "p(1) & p(2)", stop: "$false" };

  it("a wrong step outweighs an undecided one before it", async () => {
    const steps = [step("hard", "q", "guess", ["a"]), step("s", "r", "guess", ["hard"]), end("s", "stop")];
    const result = await checkSteps(axioms, undefined, steps, strict);
    expect(result).toMatchObject({ verdict: "rejected", step: "s" });
    expect(result).not.toHaveProperty("failures");
    expect(await checkSteps(axioms, undefined, steps)).toMatchObject({ verdict: "undecided", step: "hard" });
  });

  it("the first undecided step is named where none is wrong", async () => {
    const steps = [
      step("hard", "q", "guess", ["a"]),
      step("s", "r", "guess", ["a", "hard"]),
      end("s", "stop"),
    ];
    expect(await checkSteps(axioms, undefined, steps, strict)).toMatchObject({
      verdict: "undecided",
      step: "hard",
    });
  });

  it.each([
    ["declares constants", "![X]: r(X, X)", "r(k, l)", ", new_symbols(herbrand, [k, l])"],
    ["Skolemizes", "?[X]: r(X, X)", "r(k, k)", ""],
  ])("a status(thm) step that %s must follow as it stands", async (_, parent, child, record) => {
    const steps = [`fof(s, plain, ${child}, inference(instantiate, [status(thm)${record}], [a])).\n`];
    expect(await checkFrom(parent, steps, strict)).toMatchObject({ verdict: "rejected", step: "s" });
    expect(await checkFrom(parent, steps)).toMatchObject({ verdict: "verified" });
  });
});

describe("a Skolem term", () => {
  const skolemized = (term, child) => [
    `fof(s, plain, ${child.replaceAll("K", term)}, inference(skolemize, [status(esa), new_symbols(skolem, [sk]), skolemize(K, ${term})], [a])).\n`,
  ];

  it.each([
    ["sk(c, D)", "![D]: (p(D) => ?[K]: r(K, D))", "![D]: (p(D) => r(K, D))"],
    ["sk(D, D)", "![D]: ?[K]: r(K, D)", "![D]: r(K, D)"],
    ["sk(D, f(D))", "![D]: ?[K]: r(K, D)", "![D]: r(K, D)"],
    ["sk(f(D))", "![D]: ?[K]: r(K, f(D))", "![D]: r(K, f(D))"],
    ["sk(c)", "?[K]: ![D]: r(K, D)", "![D]: r(K, D)"],
    ["sk(D)", "![T, D]: (p(T) => ?[K]: r(K, D))", "![T, D]: (p(T) => r(K, D))"],
    ["sk(B)", "?[B]: (p(B) & ?[K]: r(K, B))", "?[B]: (p(B) & r(K, B))"],
    ["sk(B)", "?[B, K]: r(K, B)", "?[B]: r(K, B)"],
    ["sk(B)", "![D]: ?[B]: (r(B, D) & ?[K]: r(K, B))", "![D]: ?[B]: (r(B, D) & r(K, B))"],
    ["sk(D, B)", "![D]: ?[B]: (p(B) & ?[K]: t(K, B, D))", "![D]: ?[B]: (p(B) & t(K, B, D))"],
  ])("may be %s in %s, with a warning under the strict rules", async (term, parent, child) => {
    expect(await checkFrom(parent, skolemized(term, child))).toMatchObject({
      verdict: "verified",
      warnings: [],
    });
    expect(await checkFrom(parent, skolemized(term, child), { strict: true })).toMatchObject({
      verdict: "verified",
      warnings: [expect.stringMatching(/^step s: the arguments of sk/)],
    });
  });

  it("may leave out an existential variable around it, as the strict rules ask", async () => {
    const steps = skolemized("sk(D)", "![D]: ?[B]: (r(B, D) & r(K, B))");
    expect(await checkFrom("![D]: ?[B]: (r(B, D) & ?[K]: r(K, B))", steps, { strict: true })).toMatchObject({
      verdict: "verified",
      warnings: [],
    });
  });

  it.each([
    ["sk(c)", "![D]: ?[K]: r(K, D)", "![D]: r(K, D)", "rejected"],
    ["sk(T)", "![T, D]: ?[K]: t(K, D, T)", "![T, D]: t(K, D, T)", "rejected"],
    ["sk", "![D]: ?[B]: (r(B, D) & ?[K]: r(K, B))", "![D]: ?[B]: (r(B, D) & r(K, B))", "rejected"],
    ["sk(f(D))", "![D]: ?[K]: r(K, D)", "![D]: r(K, D)", "undecided"],
  ])("may not be %s in %s", async (term, parent, child, verdict) => {
    expect(await checkFrom(parent, skolemized(term, child))).toMatchObject({ verdict, step: "s" });
    expect(await checkFrom(parent, skolemized(term, child), { strict: true })).toMatchObject({
      verdict: "rejected",
      step: "s",
    });
  });

  it("may stand for each case of a negated equivalence", async () => {
    const steps = [bare("s", "(p(k) & ~q(k)) | (~p(l) & q(l))", "skolemize", ["a"])];
    expect(await checkFrom("~![X]: (p(X) <=> q(X))", steps)).toMatchObject({ verdict: "verified" });
  });
});

describe("clauses with names that are never defined", () => {
  const parent = "![X, Y]: ((p(X) & q(X)) | (r(Y) & (t(Y) | (u & v))))";
  const check = (...clauses) =>
    checkFrom(parent, [
      ...clauses.map((clause, i) => bare(`c${i}`, clause, "cnf_transformation", ["a"])),
      step(
        "s",
        "$true",
        "cn",
        clauses.map((_, i) => `c${i}`),
      ),
    ]);
  const right = ["d(A) | e(B)", "~d(A) | p(A)", "d(A) | ~p(A) | ~q(A)", "~e(A) | t(A) | g", "~g | v"];

  it("are verified where the names can have a meaning", async () => {
    expect(await check(...right)).toMatchObject({ verdict: "verified" });
  });

  it("are undecided where they cannot", async () => {
    expect(await check(...right, "~g | ~u")).toMatchObject({ verdict: "undecided", step: "c0" });
  });
});
