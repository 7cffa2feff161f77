// Small scripts, each with the answer that the SMT-LIB standard, version 2.6, gives it.
import { check, prove } from "maxchecker";
import { describe, expect, test } from "vitest";

const SYMBOLS = `(declare-sort U 0) (declare-const u U) (declare-const v U) (declare-fun f (U) U)
(declare-const p Bool) (declare-const q Bool) (declare-const i Int) (declare-const j Int) (declare-const x Real)
(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
`;

const resultOf = (commands: string) => prove(`${SYMBOLS}${commands}\n(check-sat)\n`);

async function answerTo(commands: string) {
  const result = await resultOf(commands);
  return result.verdict === "verified" ? result.conclusion : result;
}

describe("a formula that the theories make true", () => {
  test.each([
    // Numbers
    "(= 0.50 (/ 1 2))",
    "(= 10.01 (/ 1001 100))",
    "(= 2 2.0)",
    "(distinct 9007199254740993 9007199254740992)",
    "(= (* 4294967296 4294967296) 18446744073709551616)",
    "(< 0 0.000000000000000000000000000001)",
    // More than two arguments
    "(= (- 10 3 2) 5)",
    "(= (/ 12 3 2) 2)",
    "(= (div 100 7 2) 7)",
    "(=> false true false)",
    "(xor true true true)",
    "(not (= false false true))",
    "(not (= true false false))",
    "(not (distinct 1 2 1))",
    "(not (distinct p q (= u v)))",
    "(and (< 1 2 3) (<= 1 1 2) (> 3 2 1) (>= 2 2 1))",
    "(not (or (< 1 3 2) (< 1 1 2) (> 3 1 2) (>= 2 1 2)))",
    // Rounding
    "(and (= (div 7 2) 3) (= (div (- 7) 2) (- 4)) (= (div 7 (- 2)) (- 3)) (= (div (- 7) (- 2)) 4))",
    "(= 1 (mod 7 2) (mod (- 7) 2) (mod 7 (- 2)) (mod (- 7) (- 2)))",
    "(and (= (div (- 6) (- 2)) 3) (= (mod (- 6) 2) 0))",
    "(and (= (to_int 1.5) 1) (= (to_int (- 1.5)) (- 2)) (= (to_int (- 2.0)) (- 2)))",
    "(and (is_int (- 2.0)) (not (is_int 0.5)) (is_int (to_real i)))",
    "(and ((_ divisible 3) (- 6)) (not ((_ divisible 3) 7)))",
    "(= 3 (abs 3) (abs (- 3)))",
    "(not (< 0 i 1))",
    // Division by zero is a function of the dividend.
    "(=> (= i j) (and (= (div i 0) (div j 0)) (= (mod i 0) (mod j 0))))",
    "(=> (= x 0.0) (= (/ 1.0 x) (/ 1.0 0.0)))",
    // Binding
    "(let ((y 1) (z 2)) (let ((y z) (z y)) (and (= y 2) (= z 1))))",
    "(= (let ((i (+ i 1))) (let ((i (+ i 1))) i)) (+ i 2))",
    "(= (+ (let ((i 1)) i) i) (+ 1 i))",
    "(let ((f 1) (u 2)) (< f u))",
    "(let ((|y| 1) (|1| 2)) (and (= y 1) (= (+ 1 |1|) 3)))",
    "(let ((|let| 1) (|!| 2) (|| 3)) (< |let| |!| ||))",
    "(|and| |true| (|not| |false|))",
    "(= (as u U) u)",
    "(= ((as f U) u) (f u))",
    '(! true :note "a ""quoted"" ) word" :weight 2 :flag)',
    // Arrays
    "(= (select (store a i 5) i) 5)",
    "(or (= i j) (= (select (store a i 5) j) (select a j)))",
    "(= (store a i (select a i)) a)",
    "(= (select ((as const (Array Int Int)) 4) i) 4)",
  ])("%s", async (formula) => {
    expect(await answerTo(`(assert ${formula})`)).toBe("satisfiable");
    expect(await answerTo(`(assert (not ${formula}))`)).toBe("unsatisfiable");
  });
});

describe("a formula that the theories leave open", () => {
  test.each([
    "(< 0 x 1)",
    "(= (/ 1 0) 7)",
    "(= (/ 0.0 0.0) 0.0)",
    "(= (div 1 0) (div 2 0))",
    "(= (mod 5 0) 5)",
    "(< (mod 5 0) 0)",
    "(= (/ 1 0) (to_real (div 1 0)))",
    "(= u v)",
    "(= (store a i 0) (store b i 0))",
  ])("%s", async (formula) => {
    expect(await answerTo(`(assert ${formula})`)).toBe("satisfiable");
    expect(await answerTo(`(assert (not ${formula}))`)).toBe("satisfiable");
  });
});

describe("a satisfiable script", () => {
  test.each([
    ["no assertion", ""],
    ["a command in a comment", "; (assert false)"],
    ["a command in a string", '(echo "a"") (assert false) (echo ""b")'],
    ["a command between bars", "(set-info :source |) (assert false)\n(|)"],
    ["a stated status", "(set-info :status unsat)"],
    ["names that differ in case", "(declare-const P Bool) (assert (distinct p P))"],
    [
      "a keyword with no blank before it",
      "(declare-const |p:named| Bool) (assert (not |p:named|)) (assert (! p:named n))",
    ],
    ["its own abs", "(declare-fun abs (Real) Real) (assert (< (abs x) 0))"],
    ["its own select", "(declare-fun select (U U) U) (assert (distinct (select u v) (select v u)))"],
    ["its own sort Int", "(declare-sort Int 0) (declare-const k Int) (assert (= k k))"],
    ["a constant named const", "(declare-const const Bool) (assert const)"],
    ["a sort and a function of one name", "(declare-const U U) (assert (distinct U u))"],
    [
      "a sort with parameters",
      "(declare-sort Pair 2) (declare-const s (Pair U Int)) (declare-const t (Pair U Int)) (assert (distinct s t))",
    ],
    [
      "a sort's parameter that hides a sort",
      "(define-sort S (Int) Int) (declare-const y (S Real)) (assert (< 0 y 1))",
    ],
    ["a popped assertion", "(push 1) (assert false) (pop 1)"],
    ["two levels popped at once", "(push 1) (assert false) (push 2) (pop 2) (pop 1)"],
    [
      "a name used again after pop",
      "(push 1) (define-fun r () Bool false) (pop 1) (declare-const r Bool) (assert r)",
    ],
    ["reset-assertions", "(assert false) (push 1) (reset-assertions)"],
    ["reset", "(assert false) (reset) (declare-const p Int) (assert (= p 1))"],
    ["local declarations", "(set-option :global-declarations false)"],
    ["commands after exit", "(check-sat) (exit) (assert false)"],
  ])("with %s", async (_, commands) => {
    expect(await answerTo(commands)).toBe("satisfiable");
  });
});

describe("an unsatisfiable script", () => {
  test.each([
    ["a semicolon in a string", '(echo ";") (assert false)'],
    ["a semicolon between bars", "(set-info :source |;|) (assert false)"],
    ["a string that ends in a backslash", '(echo "\\") (assert false) (echo "\\")'],
    ["a bar and a quote in comments", '; |"\r\n(assert false)\r\n; "|'],
    ["no blanks", "(assert(and|p|(not|p|)))"],
    ["a name that is not ASCII", "(declare-const |é| Bool) (assert (distinct |é| |é|))"],
    [
      "a definition under a let of its constant",
      "(define-fun r () Bool p) (assert (not p)) (assert (let ((p true)) r))",
    ],
    [
      "arguments named as the parameters",
      "(define-fun less ((i Int) (j Int)) Bool (< i j)) (assert (< i j)) (assert (less j i))",
    ],
    [
      "an argument named as the definition's bound variable",
      "(define-fun only ((w U)) Bool (forall ((v U)) (= v w))) (assert (only v)) (assert (distinct u v))",
    ],
    [
      "a let whose term is named as a later bound variable",
      "(assert (let ((w v)) (forall ((v U)) (= v w)))) (assert (distinct u v))",
    ],
    ["a sort that would have to be empty", "(declare-sort E 0) (assert (forall ((e E)) false))"],
    [
      "arrays that differ in no cell",
      "(assert (forall ((k Int)) (= (select a k) (select b k)))) (assert (distinct a b))",
    ],
    ["a named term", "(assert (or (! p :named n) true)) (assert (distinct n p))"],
    ["a name used in its own assertion", "(assert (and (! p :named n) (not n)))"],
    ["a defined sort", "(define-sort Second (A B) B) (declare-const k (Second Real Int)) (assert (< 0 k 1))"],
    ["an assertion from before push", "(assert false) (push 1) (pop 1)"],
    ["an assertion between two levels", "(push 2) (pop 1) (assert false) (push 1) (pop 1)"],
    ["pop 0", "(push 1) (assert false) (pop 0)"],
    ["an assumption", "(assert p) (check-sat-assuming ((not p))) (exit)"],
    ["a pop after the check", "(push 1) (assert false) (check-sat) (pop 1) (exit)"],
  ])("with %s", async (_, commands) => {
    expect(await answerTo(commands)).toBe("unsatisfiable");
  });
});

test.each([
  ["(assert r)", "r is not declared"],
  ["(assert (= i -1))", "-1 is not declared"],
  ["(push 1) (declare-const r Bool) (pop 1) (assert r)", "r is not declared"],
  ["(reset-assertions) (assert p)", "p is not declared"],
  ["(assert (let ((y p) (z y)) z))", "y is not declared"],
  ["(define-fun r () Bool (not r))", "r is not declared"],
  ["(push 1) (declare-sort V 0) (pop 1) (declare-const w V)", "the sort V is not declared"],
  ["(declare-const p Bool)", "p is declared twice"],
  ["(assert (! q :named p))", "p is declared twice"],
  ["(declare-sort U 0)", "the sort U is declared twice"],
  ["(declare-const w (U Int))", "wrong number of parameters"],
  ["(assert i)", "must have the sort Bool"],
  ["(assert (= u i))", "do not fit ="],
  ["(assert (= (f u u) u))", "do not fit f"],
  ["(assert (= (div x 2) 1))", "do not fit div"],
  ["(assert (= (select a 0.5) 1))", "do not fit select"],
  ["(assert (xor i j))", "do not fit xor"],
  ["(define-fun k () Int 0.5)", "the body of k does not have its sort"],
  ["(assert (= x 1e3))", "neither a number nor a symbol"],
  ["(push 1) (pop 2)", "pops more levels"],
  ["(assert p q)", "not a well-formed command"],
  ["(assert (and p q)", "not closed"],
  ["(assert p))", "closes nothing"],
  ['(echo "open)', "not closed"],
  ["; hidden\r(assert false)", "carriage return"],
  ["(set-info :source |\\|) (assert false)", "backslash"],
])("%j is an error", async (commands, cause) => {
  expect(await resultOf(commands)).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining(cause),
    line: 4,
  });
});

test.each([
  ["(declare-const w (_ BitVec 8))", "bit vectors"],
  ["(assert (= #x0f (bvnot #b11110000)))", "bit vectors"],
  ["(assert (= (_ bv1 8) (_ bv2 8)))", "bit vectors"],
  ["(declare-datatype Colour ((red) (green)))", "datatypes"],
  ["(declare-datatypes ((Unit 0)) (((unit))))", "datatypes"],
  ["(declare-const s String)", "strings"],
  ['(assert (= (str.len "ab") 2))', "strings"],
  ["(assert (= re.none re.all))", "strings"],
  ["(declare-const y Float32)", "floats"],
  ["(declare-const y (_ FloatingPoint 8 24))", "floats"],
  ["(define-fun-rec g ((k Int)) Int (g k))", "recursive definitions"],
  ["(set-option :global-declarations true)", "global declarations"],
  ["(set-option :global-declarations |true|)", "global declarations"],
  ["(declare-fun const (Int) (Array Int Int))", "functions named const"],
  ["(define-fun const ((k Int)) (Array Int Int) a)", "functions named const"],
  ["(push 1000)", "0 to 999"],
  ["(minimize i)", "minimize"],
])("%s is undecided, by name", async (commands, name) => {
  expect(await resultOf(commands)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining(name),
  });
});

test("a script with carriage returns for line ends is still taken for SMT-LIB", async () => {
  expect(await prove("; a comment\r(check-sat)\r")).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining("use LF or CRLF"),
  });
});

test("each check has the assertions in force there, and only its own assumptions", async () => {
  const script = "(check-sat-assuming (false)) (check-sat) (assert false) (check-sat)";
  expect(await prove(script)).toMatchObject({ conclusion: "unsatisfiable", details: { check: 1 } });
  expect(await check(script, "unsat sat ()")).toMatchObject({
    conclusion: "satisfiable",
    details: { check: 2 },
  });
  expect(await check(script, "unsat sat sat ()")).toMatchObject({ verdict: "rejected" });
});

test("150,000 nested lets are read, though each doubles the term", async () => {
  const depth = 150_000;
  const lets = Array.from({ length: depth }, (_, n) => `(let ((y${n + 1} (g y${n} y${n})))`).join(" ");
  const formula = `${lets} (distinct y${depth} y${depth})${")".repeat(depth)}`;
  expect(await answerTo(`(declare-fun g (U U) U) (declare-const y0 U) (assert ${formula})`)).toBe(
    "unsatisfiable",
  );
});
