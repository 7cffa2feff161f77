// Alethe proofs of our own problems: by cvc5 as the test runs, by veriT as recorded, and model-written ones.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { randomness } from "../classical/sat/support.js";
import { LOGICS, randomProblem, scriptOf } from "./problems.js";

const VERIFIED = { verdict: "verified", conclusion: "unsatisfiable" };

const COARSE = ["--dump-proofs", "--proof-format-mode=alethe"];
const FINE = [...COARSE, "--simplification=none", "--dag-thresh=0", "--proof-granularity=theory-rewrite"];

/** Undefined where there is no proof: cvc5 1.0.3 often crashes while it prints one. */
function byCvc5(problem, flags) {
  const { error, status, stdout } = spawnSync("cvc5", ["--lang=smt2", ...flags], {
    input: problem,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  return status === 0 && stdout.startsWith("unsat") ? stdout : undefined;
}

/**
 * veriT 2021.06 printed these, with `--disable-banner --disable-print-success --proof=- --proof-prune --proof-merge`. All
 * but the plain one had `--proof-with-sharing --proof-define-skolems` too.
 */
const recorded = (name) => readFileSync(`test/fixtures/verit/${name}`, "utf8");
const RECORDED = [
  ["lets.plain.out", "lets.smt2", "(/ 1.0 2.0)", "(/ 9.0 2.0)"],
  ["lets.out", "lets.smt2", "(/ 1.0 2.0)", "(/ 9.0 2.0)"],
  ["quantifiers.out", "quantifiers.smt2", "(and (r x y) (p x))))", "(or (r x y) (p x))))"],
  ["integers.out", "integers.smt2", "(* 3 z) 5", "(* 3 z) 7"],
];

describe("veriT", () => {
  test.each(RECORDED)("%s verifies, but not for a satisfiable twin", async (proof, name, part, changed) => {
    const problem = recorded(name);
    expect(await check(problem, recorded(proof))).toMatchObject(VERIFIED);
    expect(problem).toContain(part);
    expect((await check(problem.replace(part, changed), recorded(proof))).verdict).toMatch(
      /rejected|undecided/,
    );
  });

  test("a proof reads the same as an editor may save it", async () => {
    const saved = `\ufeff; from veriT\n${recorded("lets.out")}`.replaceAll("\n", "\r\n").trimEnd();
    expect(await check(recorded("lets.smt2"), saved)).toMatchObject(VERIFIED);
  });
});

describe("cvc5", () => {
  test.each(LOGICS)("proofs of random problems in %s verify", async (logic) => {
    let proofs = 0;
    for (let seed = 0; proofs < 2 && seed < 60; seed++) {
      const problem = scriptOf(randomProblem(logic, seed));
      const proof = byCvc5(problem, proofs === 0 ? FINE : COARSE);
      if (proof === undefined) continue;
      expect(await check(problem, proof), `seed ${seed}`).toMatchObject(VERIFIED);
      proofs++;
    }
    expect(proofs).toBe(2);
  });

  const HEADER = `(set-logic ALL) (declare-sort U 0) (declare-fun r (U U) Bool) (declare-fun p (U) Bool)
    (declare-const a U) (declare-const x Int) (declare-const y Real)`;
  test.each([
    ["a quotient", "(assert (< (mod x 3) 0))", "3) 0", "3) 1"],
    ["a floor", "(assert (> (to_int y) y))", "(>", "(<"],
    ["a definition", "(define-fun next ((n Int)) Int (+ n 1)) (assert (< (next x) x))", "(+ n 1)", "(- n 1)"],
    [
      "moved quantifiers",
      `(assert (forall ((u U) (v U)) (=> (p u) (forall ((w U)) (and (r u w) (p v))))))
       (assert (p a)) (assert (exists ((u U) (v U)) (not (r u v))))`,
      "(assert (p a))",
      "(assert (not (p a)))",
    ],
  ])("a proof with %s verifies, but not for a satisfiable twin", async (_, assertions, part, changed) => {
    const problem = `${HEADER} ${assertions} (check-sat)`;
    const proofs = [COARSE, FINE].flatMap((flags) => byCvc5(problem, flags) ?? []);
    expect(proofs).not.toEqual([]);
    for (const proof of proofs) {
      expect(await check(problem, proof)).toMatchObject(VERIFIED);
      expect((await check(problem.replace(part, changed), proof)).verdict).toMatch(/rejected|undecided/);
    }
  });
});

describe("model-written proofs", () => {
  const script = (...assertions) =>
    `(declare-sort U 0) (declare-fun f (U) Bool) (declare-const a U) (declare-const b U) (declare-const p Bool)
     (declare-const q Bool) (declare-const x Int) (declare-const y Int)
     ${assertions.map((formula) => `(assert ${formula})`).join(" ")} (check-sat)`;
  const CONTRADICTION = script("p", "(not p)");
  const ASSUMED = "(assume h1 p)\n(assume h2 (not p))\n";
  const END = "(step end (cl) :rule resolution :premises (h1 h2))\n";

  test.each([
    ["in brackets, as newer cvc5 prints it", CONTRADICTION, `unsat\n(\n${ASSUMED}${END})\n`],
    ["that ends in false", CONTRADICTION, `${ASSUMED}(step t (cl false) :rule x :premises (h1 h2))`],
    ["with a hole that rests on the assertions", CONTRADICTION, "(step t (cl) :rule hole)"],
    [
      "with a name that is used under another let",
      script("(let ((v a)) (f v))", "(let ((v b)) (not (f v)))", "(= a b)"),
      `(assume h1 (let ((v a)) (! (f v) :named @1))) (assume h2 (let ((v b)) (not @1))) (assume h3 (= a b))
       (step t (cl) :rule cong :premises (h1 h2 h3))`,
    ],
    [
      "with a symbol that only a later hole explains",
      script("(< (ite p 1 2) 0)"),
      `(assume h (< (ite p 1 2) 0))
       (step t1 (cl (> termITE_1 0)) :rule all_simplify)
       (step t2 (let ((_let_1 (ite p 1 2))) (cl (= termITE_1 _let_1))) :rule undefined)
       (step t3 (cl) :rule la_generic :premises (h t1 t2))`,
    ],
    [
      "with a symbol for a choice that its premise spells out",
      script("(not (forall ((v U)) (f v)))", "(forall ((v U)) (f v))"),
      `(assume h1 (forall ((v U)) (f v))) (assume h2 (not (forall ((v U)) (f v))))
       (step t1 (cl (not (f (choice ((v U)) (not (f v)))))) :rule sko_forall :premises (h2))
       (step t2 (cl (not (f skv_1))) :rule contraction :premises (t1))
       (step t3 (cl) :rule resolution :premises (h1 h2))`,
    ],
    [
      "with a hole that puts terms in the place of constants, and then adds up",
      script("(and (= x (+ y 1)) (= a (ite (< (+ x 1) 0) b (ite p a b))))", "p", "(not p)"),
      `(assume h (and (= x (+ y 1)) (= a (ite (< (+ x 1) 0) b (ite p a b)))))
       (step t (cl (= (f a) (f (ite (< (+ y 2) 0) b (ite p a b))))) :rule cong :premises (h))
       ${ASSUMED}${END}`,
    ],
    [
      "with a rewrite that solves for a variable",
      CONTRADICTION,
      `(step t1 (cl (= (forall ((v Int)) (=> (= (- v x) 2) (< y v))) (< y (+ x 2)))) :rule onepoint)
       (step t2 (cl (= (forall ((v Real)) (>= (+ x (* (/ 1 7) v)) 0)) false)) :rule rare_rewrite)
       ${ASSUMED}${END}`,
    ],
    [
      "with weights that are wrong",
      script("(< x y)", "(< y x)"),
      `(assume h1 (< x y)) (assume h2 (< y x))
       (step t (cl (not (< x y)) (not (< y x))) :rule la_generic :args (1 (div 1 2)))
       (step end (cl) :rule resolution :premises (h1 h2 t))`,
    ],
  ])("one %s verifies", async (_, problem, proof) => {
    expect(await check(problem, proof)).toMatchObject(VERIFIED);
  });

  test.each([
    ["a false step", "(step t (cl q) :rule resolution :premises (h1))", "rejected", /does not follow/],
    ["a premise from later", "(step t (cl p) :rule or :premises (end))", "rejected", /no earlier step/],
    [
      "a local assumption after its subproof",
      "(anchor :step s) (assume s.a q) (step s (cl (not q) q) :rule subproof) (step t (cl q) :rule or :premises (s.a))",
      "rejected",
      /closed subproof/,
    ],
    [
      "an assumption that is not discharged",
      "(anchor :step t) (assume t.a q) (step t (cl q) :rule subproof)",
      "rejected",
      /does not follow/,
    ],
    ["a subproof that is left open", "(anchor :step t :args ((v U)))", "rejected", /never closed/],
    [
      "a symbol that nothing explains",
      "(step t (cl (f skv_9)) :rule or)",
      "undecided",
      /skv_9 is not declared/,
    ],
    ["a name for itself", "(step t (cl (! (not @1) :named @1)) :rule or)", "error", /defined by itself/],
    ["a step with no clause", "(step t (or p q) :rule or)", "error", /must have a clause/],
  ])("%s is named", async (_, steps, verdict, reason) => {
    expect(await check(CONTRADICTION, `${ASSUMED}${steps}\n${END}`)).toMatchObject({
      verdict,
      reason: expect.stringMatching(reason),
      step: "t",
      line: 3,
    });
  });

  test("a hole is not trusted", async () => {
    const result = await check(
      script("(or p q)"),
      "(assume h (or p q)) (step t (cl) :rule hole :premises (h))",
    );
    expect(result).toMatchObject({
      verdict: "rejected",
      step: "t",
      counterModel: expect.stringContaining("true"),
    });
  });

  test.each([
    [
      "CPC",
      "unsat\n(\n(define @t1 () (not p))\n(assume @p1 @t1)\n(step @p2 false :rule contra :premises (@p1))\n)\n",
    ],
    ["LFSC", "unsat\n(check\n(# a0 (holds p)))\n"],
  ])("%s is undecided by name", async (name, proof) => {
    expect(await check(CONTRADICTION, proof)).toMatchObject({
      verdict: "undecided",
      reason: expect.stringContaining(name),
    });
  });

  test("deep terms and subproofs take no stack", async () => {
    const deep = (inner) => `${"(or q ".repeat(20_000)}${inner}${")".repeat(20_000)}`;
    const ids = Array.from({ length: 10_000 }, (_, i) => `s${i}`);
    const proof = [
      `(step t (cl (= ${deep("(and p p)")} ${deep("p")})) :rule ac_simp)`,
      ...ids.map((id) => `(anchor :step ${id} :args ((:= v${id} a)))`),
      ...ids.toReversed().map((id) => `(step ${id} (cl (= a a)) :rule let)`),
    ];
    expect(await check(CONTRADICTION, `${ASSUMED}${proof.join("\n")}${END}`)).toMatchObject(VERIFIED);
  });

  test("a long conjunction is flattened and reordered with no search", async () => {
    const atoms = Array.from({ length: 2000 }, (_, i) => [
      `(< (+ x (* ${i} y)) 0)`,
      `(not (>= (+ (* y ${i}) x) 0))`,
    ]);
    const nested = atoms.reduce((rest, [atom]) => `(and ${atom} ${rest})`, "true");
    const step = `(step t (cl (= ${nested} (and ${atoms.map(([, atom]) => atom).join(" ")}))) :rule ac_simp)`;
    expect(await check(CONTRADICTION, ASSUMED + step + END)).toMatchObject(VERIFIED);
  });
});

test("damaged proofs give no internal error, and none verifies for a satisfiable problem", async () => {
  const below = randomness(7);
  const verdicts = new Set();
  for (let round = 0; round < 160; round++) {
    const [proof, name, part, changed] = RECORDED[round % RECORDED.length];
    const tokens = recorded(proof).match(/[()]|[^\s()]+/g);
    const atoms = tokens.flatMap((token, i) => ("()".includes(token) ? [] : i));
    const someAtom = () => atoms[below(atoms.length)];
    tokens[someAtom()] = [tokens[someAtom()], tokens[someAtom()], "", "()", "(cl)", "skv_1", ")"][below(7)];
    const isTwin = below(6) === 0;
    const result = await check(
      isTwin ? recorded(name).replace(part, changed) : recorded(name),
      tokens.join(" "),
    );
    expect(["internal", "unexpected", "stack"], `round ${round}: ${result.reason}`).not.toContain(
      result.code,
    );
    if (isTwin) expect(result.verdict).not.toBe("verified");
    verdicts.add(result.verdict);
  }
  expect([...verdicts]).toEqual(expect.arrayContaining(["rejected", "error", "undecided"]));
});
