import { execa } from "execa";
import { check, prove } from "maxchecker";
import { describe, expect, test } from "vitest";
import { LOGICS, randomProblem, scriptOf } from "./problems.js";

const SEEDS = Array.from({ length: 8 }, (_, i) => i + 1);
const SOLVERS = { z3: ["-in"], cvc5: ["--lang=smt2", "--produce-models"] };

/** Where there is no model, a solver says so after its answer, and may exit with a failure. */
async function outputsFor(script: string): Promise<string[]> {
  const outputs: string[] = [];
  for (const [solver, flags] of Object.entries(SOLVERS)) {
    const { stdout, message } = await execa(solver, flags, {
      input: `${script}(get-model)\n`,
      reject: false,
    });
    expect(stdout, message).toMatch(/^(un)?sat\n/);
    outputs.push(stdout);
  }
  return outputs;
}

const SATISFIABLE = { verdict: "verified", conclusion: "satisfiable" };

describe("with z3 and cvc5", () => {
  test.each(LOGICS)("their models of random problems verify, in %s", async (logic) => {
    let models = 0;
    for (const seed of SEEDS) {
      const script = scriptOf(randomProblem(logic, seed, 0.8));
      for (const output of (await outputsFor(script)).filter((output) => output.startsWith("sat"))) {
        expect(await check(script, output), script + output).toMatchObject(SATISFIABLE);
        models++;
      }
    }
    expect(models).toBeGreaterThan(0);
  });

  test.each(LOGICS)("the built-in search agrees with them, in %s", async (logic) => {
    for (const seed of SEEDS) {
      const { header, assertions } = randomProblem(logic, seed);
      // The search is slow to find models with many arrays.
      const script = scriptOf({
        header,
        assertions: assertions.slice(0, logic.startsWith("QF_A") ? 3 : Infinity),
      });
      const result = await prove(script);
      for (const output of await outputsFor(script))
        expect(result, script).toMatchObject({
          conclusion: output.startsWith("sat") ? "satisfiable" : "unsatisfiable",
        });
    }
  });

  test.each([
    ["a division by zero", "(declare-const i Int) (assert (= (div i 0) 3)) (assert (= (mod i 0) (+ i 1)))"],
    ["a real division by zero", "(declare-const x Real) (assert (= (/ x 0.0) 2.5)) (assert (< x 0.0))"],
    ["rounding", "(declare-const x Real) (assert (= (to_int x) (- 3))) (assert (not (is_int x)))"],
    ["a large number", "(declare-const x Real) (assert (= (* 3.0 x) 100000000000000000000000000000001.0))"],
    ["names between bars", "(declare-fun |f (;| (Int) Int) (assert (< (|f (;| 1) (|f (;| 2)))"],
    [
      "a definition and a name",
      "(declare-const i Int) (define-fun g ((k Int)) Int (+ k i)) (assert (! (= (g 1) 5) :named n))",
    ],
    [
      "arrays of arrays",
      "(declare-const m (Array Int (Array Int Int))) (assert (distinct (select m 1) (select m 2))) (assert (= (select (select m 1) 2) 7))",
    ],
    [
      "arrays over Bool",
      "(declare-const a (Array Bool Bool)) (declare-const b (Array Bool Bool)) (assert (distinct a b)) (assert (= (select a true) (select b true)))",
    ],
    [
      "a function of arrays",
      "(declare-fun f ((Array Int Int)) Int) (declare-const a (Array Int Int)) (assert (< (f a) (f (store a 1 2))))",
    ],
    [
      "a division by zero under a function",
      "(declare-sort U 0) (declare-fun g (Int) U) (declare-const a (Array Int U)) (assert (distinct (g (div 1 0)) (g 0) (select a (mod 1 0))))",
    ],
    [
      "a sort with parameters",
      "(declare-sort Box 1) (declare-const s (Box Int)) (declare-const t (Box Int)) (assert (distinct s t))",
    ],
  ])("their models verify with %s", async (_, commands) => {
    const script = `(set-logic ALL) ${commands} (check-sat)\n`;
    for (const output of await outputsFor(script))
      expect(await check(script, output), output).toMatchObject(SATISFIABLE);
  });
});

describe("a model written by hand", () => {
  const PROBLEM = `(declare-const i Int) (declare-const j Int) (declare-fun f (Int) Int) (define-fun two () Int 2)
(assert (< 0 i two))
(assert (! (= j (+ i 4)) :named gap))
(assert (< (f i) (f j)))
(check-sat)
`;
  const RIGHT = {
    i: "(define-fun i () Int 1)",
    j: "(define-fun j () Int 5)",
    f: "(define-fun f ((k Int)) Int (ite (= k 5) 1 0))",
  };
  const checkWith = (changes: Record<string, string>) =>
    check(PROBLEM, `sat\n(${Object.values({ ...RIGHT, ...changes }).join("\n")})\n`);

  test("verifies", async () => {
    expect(await checkWith({})).toMatchObject({ ...SATISFIABLE, warnings: [] });
  });

  test.each([
    [{ i: "(define-fun i () Int 2)" }, "assertion 1", 2],
    [{ j: "(define-fun j () Int 6)" }, "gap", 3],
    [{ f: "(define-fun f ((k Int)) Int (- k))" }, "assertion 3", 4],
    [{ i: "(define-fun i () Int 2)", two: "(define-fun two () Int 3)" }, "assertion 1", 2],
    [{ i: "(define-fun i () Int 2)", j: "" }, "assertion 1", 2],
  ])("is rejected with %j, which makes %s false", async (changes, step, line) => {
    expect(await checkWith(changes)).toMatchObject({
      verdict: "rejected",
      reason: expect.stringContaining("the model makes this false"),
      step,
      line,
    });
  });

  test("names an assertion that it makes false, and not one whose values it leaves out", async () => {
    const problem =
      "(declare-const i Int) (declare-const j Int) (assert (< 0 i)) (assert (< 0 j)) (check-sat)";
    expect(await check(problem, "sat ((define-fun j () Int 0))")).toMatchObject({
      verdict: "rejected",
      step: "assertion 2",
    });
  });

  test.each([
    [{ i: "(define-fun i () Real 1.5)" }, "rejected", "the value of i is not of the sort Int"],
    [{ i: "(define-fun i () Bool true)" }, "rejected", "the value of i is not of the sort Int"],
    [{ f: "(define-fun f () Int 0)" }, "rejected", "the parameters of f"],
    [{ again: "(define-fun i () Int 0)" }, "rejected", "i is defined twice"],
    [{ i: "(define-fun i () Int j)", j: "(define-fun j () Int i)" }, "error", "uses itself"],
    [{ i: "(define-fun i () Int)" }, "error", "malformed"],
  ])("with %j is %s", async (changes, verdict, reason) => {
    expect(await checkWith(changes)).toMatchObject({ verdict, reason: expect.stringContaining(reason) });
  });

  test.each([{ j: "" }, { f: "" }, { i: "", j: "", f: "" }])(
    "is completed where it has %j",
    async (changes) => {
      expect(await checkWith(changes)).toMatchObject({
        ...SATISFIABLE,
        warnings: [expect.stringContaining("leaves out")],
      });
    },
  );

  test.each([
    { j: "", f: "(define-fun f ((k Int)) Int 0)" },
    { i: "", j: "(define-fun j () Int 6)" },
  ])("is not completed by changing what it gives, as in %j", async (changes) => {
    expect(await checkWith(changes)).toMatchObject({
      verdict: "rejected",
      reason: expect.stringContaining("none make all the assertions true"),
    });
  });

  test("is completed in the end, though a branch that is not taken calls its own function", async () => {
    const f = "(define-fun f ((k Int)) Int (ite (<= 0 k 5) k (f (+ k 1))))";
    expect(await checkWith({ j: "", f })).toMatchObject(SATISFIABLE);
  });

  test.each(["\n", "\r\n", "\r"])("may have comments that end in %j", async (end) => {
    const model = ["sat", "(", "; a comment (", ...Object.values(RIGHT), ")", "; another"].join(end);
    expect(await check(PROBLEM, model)).toMatchObject({ ...SATISFIABLE, warnings: [] });
  });

  test("may have a sort's bars inside a member's name, as cvc5 prints it", async () => {
    const problem =
      "(declare-sort |a b| 0) (declare-const s |a b|) (declare-const t |a b|) (assert (distinct s t)) (check-sat)";
    const model = (second: number) =>
      `sat ((define-fun s () |a b| (as @|a b|_0 |a b|)) (define-fun t () |a b| (as @|a b|_${second} |a b|)))`;
    expect(await check(problem, model(1))).toMatchObject(SATISFIABLE);
    expect(await check(problem, model(0))).toMatchObject({ verdict: "rejected" });
  });

  test("is undecided where the problem has a quantifier", async () => {
    expect(await check("(assert (forall ((p Bool)) (or p (not p)))) (check-sat)", "sat ()")).toMatchObject({
      verdict: "undecided",
      reason: expect.stringContaining("quantifier"),
    });
  });
});
