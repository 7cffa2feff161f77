// Proofs by the real z3, of our own problems, and proofs in its format that are wrong.
import { spawnSync } from "node:child_process";
import { check } from "maxchecker";
import { describe, expect, test } from "vitest";
import { randomness } from "../classical/sat/support.js";
import { deepLets } from "./deep.js";
import { LOGICS, randomProblem, scriptOf } from "./problems.js";

function z3(script) {
  const input = `(set-option :produce-proofs true)\n${script}\n(get-proof)\n`;
  const { stdout, error } = spawnSync("z3", ["-in"], { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (error) throw error;
  return stdout;
}

const UNSATISFIABLE = { verdict: "verified", conclusion: "unsatisfiable" };

const HEADER = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-fun f (U) U) (declare-fun r (U U) Bool)
  (declare-const p Bool) (declare-const q Bool) (declare-const x Int) (declare-const y Int) (declare-const u Real)
  (declare-const v Real) (declare-fun g (Int) Int) (declare-const m (Array Int Int)) (declare-const n (Array Int Int))`;
const problemOf = (...assertions) =>
  `${HEADER}\n${assertions.map((formula) => `(assert ${formula})\n`).join("")}(check-sat)`;

// What the proof must contain, the assertions, and a last one with which they are unsatisfiable and one with which they are not.
const TWINS = [
  ["hypothesis", ["(or p q)", "(or p (not q))", "(or (not p) q)"], "(or (not p) (not q))", "(or p (not p))"],
  [
    "th-lemma arith",
    ["(or (< u v) (< (* 2 u) v))", "(> u 0)"],
    "(or (< v 0) (< (* 3 v) u))",
    "(or (< v 0) (< u (* 3 v)))",
  ],
  ["(mod ", ["(< 0 (mod x 3))", "(= (* 2 y) (div x 3))"], "(= (mod x 6) 4)", "(= (mod x 6) 2)"],
  [
    "array-ext",
    ["(= (store m x 1) (store n x 1))", "(not (= m n))"],
    "(= (select m x) (select n x))",
    "(= (select m y) (select n y))",
  ],
  ["quant-inst", ["(forall ((i Int)) (> (g i) i))"], "(< (g (g x)) (+ x 2))", "(< (g (g x)) (+ x 3))"],
  [
    "(sk ",
    ["(exists ((s U) (t U)) (and (r s t) (not (r t s))))"],
    "(forall ((s U) (t U)) (=> (r s t) (r t s)))",
    "(r a a)",
  ],
  [
    "proof-bind",
    ["(forall ((s U)) (exists ((t U)) (and (r s t) (= (f t) s))))"],
    "(forall ((t U)) (not (r a t)))",
    "(not (r a b))",
  ],
  ["(rewrite", ["(= a b)"], "(not (= (f a) (f b)))", "(not (= (f a) b))"],
];

describe.each(TWINS)("a proof with %s", (sign, assertions, last, harmless) => {
  const problem = problemOf(...assertions, last);

  test("is verified, but not for a satisfiable twin", async () => {
    const proof = z3(problem);
    expect(proof).toContain(sign);
    expect(await check(problem, proof)).toMatchObject(UNSATISFIABLE);
    expect((await check(problemOf(...assertions, harmless), proof)).verdict).toMatch(/rejected|undecided/);
  });
});

test.each(LOGICS)(
  "random proofs in %s are verified, and fail for a satisfiable part of the problem",
  async (logic) => {
    for (let seed = 0, left = 3; left > 0; seed++) {
      const problem = randomProblem(logic, seed);
      const proof = z3(scriptOf(problem));
      if (!proof.startsWith("unsat")) continue;
      left--;
      expect(await check(scriptOf(problem), proof), `seed ${seed}`).toMatchObject(UNSATISFIABLE);
      const part = scriptOf({ ...problem, assertions: problem.assertions.slice(0, 2) });
      if (z3(part).startsWith("sat")) expect((await check(part, proof)).verdict).toBe("rejected");
    }
  },
);

describe("a proof that is written by hand", () => {
  const answer = (proof, declarations = "") => `unsat\n(${declarations}\n(proof\n${proof}))`;

  test.each([
    ["an assertion that is not made", ["p"], "(unit-resolution (asserted p) (asserted (not p)) false)"],
    ["a hypothesis that stays open", ["p"], "(unit-resolution (asserted p) (hypothesis (not p)) false)"],
    [
      "a lemma that drops a hypothesis",
      ["(not p)"],
      "(unit-resolution (lemma (unit-resolution (hypothesis (or (not p) q)) (hypothesis p) (hypothesis (not q)) false) p) (asserted (not p)) false)",
    ],
    ["a false rewrite", ["(< x 1)"], "(mp (asserted (< x 1)) (rewrite (= (< x 1) false)) false)"],
    [
      "reals that are rounded",
      ["(< 0 u)", "(< u 1)"],
      "((_ th-lemma arith farkas 1 1) (asserted (< 0 u)) (asserted (< u 1)) false)",
    ],
    [
      "a negative weight",
      ["(< u 0)", "(< u 1)"],
      "((_ th-lemma arith farkas 1 -1) (asserted (< u 0)) (asserted (< u 1)) false)",
    ],
    ["no contradiction at its end", ["p"], "(asserted p)"],
  ])("is rejected for %s", async (_, assertions, proof) => {
    expect(await check(problemOf(...assertions), answer(proof))).toMatchObject({ verdict: "rejected" });
  });

  test("has its false step named, with a counter-model", async () => {
    const proof =
      "(let ((@x1 (asserted (or p q))))\n(let ((@x2 (and-elim @x1 p)))\n(unit-resolution @x2 (asserted (not p)) false)))";
    expect(await check(problemOf("(or p q)", "(not p)"), answer(proof))).toMatchObject({
      verdict: "rejected",
      step: "@x2",
      line: 5,
      counterModel: expect.stringContaining("q"),
    });
  });

  test("may name a term, with a definition or in a rewrite", async () => {
    const definition = "(and (or (not p) (= k!0 1)) (or p (= k!0 2)))";
    const named = `(mp (asserted (< (ite p 1 2) 0)) (rewrite (= (< (ite p 1 2) 0) (< k!0 0))) (< k!0 0))`;
    for (const premises of [named, `${named} (intro-def ${definition})`]) {
      const proof = answer(`((_ th-lemma arith) ${premises} false)`, "(declare-fun k!0 () Int)");
      expect(await check(problemOf("(< (ite p 1 2) 0)"), proof)).toMatchObject(UNSATISFIABLE);
    }
  });

  test.each([
    [
      "a name that is its own negation",
      "(mp (intro-def (= k!0 (not k!0))) (rewrite (= (= k!0 (not k!0)) false)) false)",
    ],
    ["a symbol whose meaning is hidden", "(unit-resolution (def-axiom k!0) (def-axiom (not k!0)) false)"],
  ])("is undecided for %s", async (_, proof) => {
    expect(await check(problemOf("p"), answer(proof, "(declare-fun k!0 () Bool)"))).toMatchObject({
      verdict: "undecided",
    });
  });

  test("may nest deeper than the stack", async () => {
    const { problem, z3: proof } = deepLets(20_000);
    expect(await check(problem, proof)).toMatchObject(UNSATISFIABLE);
  });
});

test("a damaged proof never crashes the reader, nor refutes a satisfiable problem", async () => {
  const below = randomness(1);
  for (const [, assertions, last, harmless] of TWINS) {
    const tokens = z3(problemOf(...assertions, last)).match(/[()]|[^\s()]+/g);
    const atoms = tokens.flatMap((token, i) => (i > 4 && !"()".includes(token) ? i : []));
    for (let round = 0; round < 30; round++) {
      const other = ["", "()", "(let)", "(lambda () p)", "(_)", tokens[atoms[below(atoms.length)]]];
      const damaged = tokens.with(atoms[below(atoms.length)], other[Math.min(below(12), 5)]).join(" ");
      const isSatisfiable = round % 3 === 0 && !assertions.join().includes("forall");
      const result = await check(problemOf(...assertions, isSatisfiable ? harmless : last), damaged);
      expect(result.code, damaged).not.toBe("internal");
      if (isSatisfiable) expect(result.verdict, damaged).not.toBe("verified");
    }
  }
});
