import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkSteps, checkTstp, denial, leavesOf, problemOf, step } from "./support.js";

const verdictOf = async (...args) => {
  const { verdict, reason } = await checkTstp(...args);
  return verdict === "verified" ? verdict : `${verdict}: ${reason}`;
};
const eprover = (problem, ...flags) =>
  spawnSync("eprover", flags, { input: problem, encoding: "utf8" }).stdout;
const WRONG = "rejected: the step does not follow from its parents";

describe("a name that several steps have", () => {
  const RULES = ["![X]: (a(X) => b(X))", "![X]: (b(X) => c(X))", "a(k)"];
  const leaves = RULES.map((formula) => step("r", formula)).join("");
  const proofWith = (lemma) =>
    leaves +
    denial("c(k)") +
    step("s", lemma, "chain", ["r", "r", "r"]) +
    step("end", "$false", "cn", ["s", "nc"]);
  const problem = `${leaves}fof(c, conjecture, c(k)).`;

  it("may mean another of them each time that it is cited", async () => {
    expect(await verdictOf(problem, proofWith("c(k)"))).toBe("verified");
  });

  it("is rejected where the step is wrong under every reading, and under the strict rules", async () => {
    expect(await verdictOf(problem, proofWith("c(k) & c(j)"))).toBe(WRONG);
    expect(await verdictOf(problem, proofWith("c(k)"), { strict: true })).toMatch(/^rejected: two different/);
  });

  it("is undecided where there are too many readings to try", async () => {
    const many = Array.from({ length: 8 }, (_, i) => step("r", `p${i}`)).join("");
    const proof = many + step("end", "$false", "cn", ["r", "r"]);
    expect(await verdictOf(many, proof)).toBe("undecided: could not tell which step is meant by r");
  });

  it("never lets the conjecture serve as an axiom", async () => {
    const inputs = "fof(r, axiom, p). fof(r, conjecture, q).\n";
    const proof = inputs + step("n", "~q", "assume_negation", ["r"], "cth") + step("s", "q", "copy", ["r"]);
    expect(await verdictOf(inputs, proof + step("end", "$false", "cn", ["s", "n"]))).toMatch(/^rejected/);
  });
});

describe("E", () => {
  const CHAIN = `fof(r, axiom, ![X]: (a(X) => ?[Y]: b(X,Y))). cnf(c_0_3, axiom, ~b(X,Y) | c(X)).
    fof(r, axiom, a(k)). fof(r, conjecture, ?[X]: c(X)).`;
  const CLAUSES = "cnf(a, axiom, p(X) | q(X)). cnf(b, axiom, ~p(X) | q(f(X))). cnf(c, axiom, ~q(X) | ~q(Y)).";
  const NUMBERS = "p(2/4) & q(+1) & r(1e3) & s(4/2) & t(1.23456789)";

  it.each([
    ["keeps repeated names", CHAIN, "--auto --proof-object"],
    ["records answers", CHAIN, "--auto --proof-object --answers=1 --conjectures-are-questions"],
    ["logs its search", CHAIN, "-l4"],
    ["logs its search from clauses", CLAUSES, "-l4"],
    ["respells numbers", problemOf({ a: NUMBERS }, NUMBERS), "--auto --proof-object"],
  ])("%s", async (_, problem, flags) => {
    expect(await verdictOf(problem, eprover(problem, ...flags.split(" ")))).toBe("verified");
  });

  it("is not blamed for the rewriting that a lower level of its log leaves out", async () => {
    const problem = "cnf(a, axiom, f(X) = X). cnf(b, axiom, p(f(f(k)))). cnf(c, axiom, ~p(k)).";
    expect(await verdictOf(problem, eprover(problem, "-l2"))).toMatch(
      /^undecided.*run E with --proof-object$/,
    );
  });

  it("has only the needed steps of a long log parsed", async () => {
    const idle = Array.from({ length: 20_000 }, (_, i) => `cnf(c_0_${1000 + i}, plain, (?), c_0_1).\n`).join(
      "",
    );
    const log = eprover(CLAUSES, "-l4").replace(/^cnf\(c_0_5,/m, (record) => idle + record);
    expect([log.includes(idle), await verdictOf(CLAUSES, log)]).toEqual([true, "verified"]);
  });

  it("may not drop an ordinary literal with the answer", async () => {
    const steps = [
      step("s", "$answer(k) | p", "copy", ["a"]),
      step("end", "$false", "eval_answer_literal", ["s"]),
    ];
    expect(await checkSteps({ a: "p" }, undefined, steps)).toMatchObject({ step: "end" });
  });

  it("may not take two spellings of a number in the problem for one", async () => {
    const problem = problemOf({ a: "p(2/4)" }, "p(1/2)");
    expect(await verdictOf(problem, eprover(problem, "--proof-object"))).toMatch(/^undecided/);
  });
});

describe("iProver", () => {
  const top = (name, formula, parent) => step(name, formula, "predicate_to_equality", [parent]);
  const split = (name, formula) =>
    `cnf(${name}, plain, ${formula}, inference(splitting, [splitting(split)], [a])).\n`;
  const end = (...parents) => step("end", "$false", "minisat", parents);
  const verdict = async (axioms, ...steps) => (await checkSteps(axioms, undefined, steps)).verdict;

  it("writes atoms as equations, and reasons about their truth values", async () => {
    const steps = [
      top("s", "p(k) = iProver_top", "a"),
      top("t", "p(k) != iProver_top", "b"),
      step("u", "p(k) != X | iProver_top = X", "superposition", ["s"]),
      step("v", "iProver_top != iProver_top", "demodulation", ["t", "u"]),
    ];
    expect(await verdict({ a: "p(k)", b: "~p(k)" }, ...steps, end("v"))).toBe("verified");
  });

  it("may not use an equation between individuals on truth values", async () => {
    const axioms = { a: "![X,Y]: X = Y", b: "~p(k)" };
    expect(await verdict(axioms, top("t", "p(k) != iProver_top", "b"), end("a", "t"))).toBe("rejected");
  });

  it.each([
    ["![X,Y]: (p(X) | q(Y))", "p(X) | ~sP0", "q(X) | sP0", "verified"],
    ["![X,Y,Z]: (p(X) | q(Y) | r(Z))", "p(X) | r(Z) | ~sP0(Z)", "q(X) | sP0(Z)", "verified"],
    ["![X]: (p(X) | q(X))", "p(X) | ~sP0", "q(X) | sP0", "undecided"],
  ])("splits %s", async (a, part, rest, expected) => {
    const axioms = { a, b: "~p(j) & ~q(k) & ~r(k)" };
    expect(await verdict(axioms, split("t", rest), split("s", part), end("s", "t", "b"))).toBe(expected);
  });

  it.each([
    ["![X,Y]: f(X) = g(Y)", "verified"],
    ["![X]: f(X) = g(X)", "undecided"],
  ])("names the terms of %s", async (a, expected) => {
    const steps = [split("s", "f(X) = sP0"), split("t", "g(X) = sP0"), end("s", "t", "b")];
    expect(await verdict({ a, b: "f(j) != g(k)" }, ...steps)).toBe(expected);
  });

  it("gives a definition the bare source `definition`", async () => {
    const steps = [
      "cnf(d, plain, f(k) = sP0, definition).\n",
      step("s", "p(sP0)", "demodulation", ["a", "d"]),
    ];
    expect(await verdict({ a: "p(f(k))", b: "![X]: ~p(X)" }, ...steps, end("s", "b"))).toBe("verified");
  });
});

describe("Prover9's TSTP", () => {
  const from = (rule, ...parents) => `inference(${rule}, [status(thm)], [${parents}])).\n`;

  it("drops quotes in fof steps", async () => {
    const atom = `'is, red'('X',"New York",'a(b)')`;
    const printed = "is, red(X,do_New York,a(b))";
    const proof = `fof(a, axiom, ${printed}, file('p.p',a)).\nfof(c, conjecture, ${printed}, file('p.p',c)).
      fof(c_neg, negated_conjecture, ~(${printed}), inference(assume_negation, [status(cth)], [c])).
      cnf(s, plain, ${atom}, ${from("clausify", "a")}cnf(end, plain, $false, ${from("resolve", "s", "c_neg")}`;
    expect(await verdictOf(problemOf({ a: atom }, atom), proof)).toBe("verified");
    expect(await verdictOf(problemOf({ a: "is_red" }, atom), proof)).toMatch(/^(rejected|undecided)/);
  });

  it("prints operators in fof steps, and quotes numbers in cnf steps", async () => {
    const proof = `fof(a, axiom, ? [X] : p(X + 1), file('p.p',a)).\nfof(c, conjecture, ? [Y] : p(Y + 1), file('p.p',c)).
      fof(c_neg, negated_conjecture, ~(? [Y] : p(Y + 1)), inference(assume_negation, [status(cth)], [c])).
      fof(sk_a, plain, (p(c1 + 1)), inference(clausify, [status(esa), new_symbols(skolem, [c1])], [a])).
      cnf(s, plain, p('+'(c1,'1')), ${from("split_conjunct", "sk_a")}cnf(end, plain, $false, ${from("resolve", "s", "c_neg")}`;
    const problemWith = (operator) => problemOf({ a: `?[X]: p('${operator}'(X,1))` }, "?[Y]: p('+'(Y,1))");
    expect(await verdictOf(problemWith("+"), proof)).toBe("verified");
    expect(await verdictOf(problemWith("*"), proof)).toMatch(/^(rejected|undecided)/);
  });

  it("drops escapes in cnf steps, and takes the symbol '-' for its own", async () => {
    const atom = String.raw`p('-'('-'(k,k),'a\\b'))`;
    const printed = String.raw`p(~(-(k,k),'a\b'))`;
    const proof = `cnf(a, axiom, ${printed}, file('p.p',a)).\ncnf(b, axiom, ~${printed}, file('p.p',b)).
      cnf(end, plain, $false, ${from("resolve", "a", "b")}`;
    expect(await verdictOf(problemOf({ a: atom, b: `~${atom}` }), proof)).toBe("verified");
  });

  it.each([
    ["p(X)", "~p(c1)", "verified"],
    ["p(k)", "~p(X)", WRONG],
  ])("negates a cnf conjecture without its closure, from the axiom %s", async (axiom, clause, expected) => {
    const proof = `cnf(a, axiom, ${axiom}).\nfof(1, conjecture, p(X)).
      fof(1_neg, negated_conjecture, ~(p(X)), inference(assume_negation, [status(cth)], [1])).
      cnf(s, plain, ${clause}, inference(clausify, [status(esa)], [1_neg])).
      cnf(end, plain, $false, ${from("resolve", "s", "a")}`;
    expect(await verdictOf(`cnf(a, axiom, ${axiom}). cnf(1, conjecture, p(X)).`, proof)).toBe(expected);
  });

  it("prints one normal form for all formulas of one name", async () => {
    const inputs = step("a", "?[X]: p(X)") + step("a", "![X]: ~p(X)");
    const steps = [
      step("sk_a", "p(c1)", "clausify", ["a"], "esa"),
      step("s", "p(c1)", "split_conjunct", ["sk_a"]),
      step("t", "~p(X)", "split_conjunct", ["sk_a"]),
      step("end", "$false", "resolve", ["s", "t"]),
    ];
    expect(await verdictOf(inputs, inputs + steps.join(""))).toBe("verified");
  });
});

it("PyRes nests a whole step where it is cited", async () => {
  const axioms = { a: "?[X]: p(X)", b: "![X]: ~p(X)" };
  const nested = step("s", "p(skolem1)", "skolemize", ["a"], "esa").trim();
  const proof = leavesOf(axioms) + step("t", "p(skolem1)", "shift_quantors", [nested]);
  expect(await verdictOf(problemOf(axioms), proof + step("end", "$false", "resolution", ["t", "b"]))).toBe(
    "verified",
  );
});

describe("Zipperposition's names for subformulas", () => {
  const proofWith = (definition) => `thf(a, axiom, ![X: $i]: (((p @ X) & (q @ X)) => (r @ X))).
    thf(b, axiom, (p @ k) & (q @ k)).
    thf(zf_stmt_0, type, zip_tseitin_0: $i > $o).
    thf(zf_stmt_1, axiom, ![X: $i]: (${definition} => (zip_tseitin_0 @ X))).
    thf(zf_stmt_2, axiom, ![X: $i]: ((zip_tseitin_0 @ X) => (r @ X))).
    thf(c, conjecture, (r @ k) | ((p @ k) & (s @ k))).
    thf(zf_stmt_3, axiom, ![X: $i]: ((zip_tseitin_1 @ X) <=> ((p @ X) & (s @ X)))).
    thf(zf_stmt_4, conjecture, (r @ k) | (zip_tseitin_1 @ k)).
    thf(zf_stmt_5, negated_conjecture, ~((r @ k) | (zip_tseitin_1 @ k)), inference('cnf.neg', [status(esa)], [zf_stmt_4])).
    thf('0', plain, $false, inference(simplify, [status(thm)], [b, zf_stmt_1, zf_stmt_2, zf_stmt_5])).`;
  const problem = problemOf({ a: "![X]: ((p(X) & q(X)) => r(X))", b: "p(k) & q(k)" }, "r(k) | (p(k) & s(k))");

  it("are definitions, though printed as axioms", async () => {
    expect(await verdictOf(problem, proofWith("((p @ X) & (q @ X))"))).toBe("verified");
  });

  it("are undecided where no formula of the problem fits them", async () => {
    expect(await verdictOf(problem, proofWith("(p @ X)"))).toMatch(/^undecided/);
  });
});

describe("Vampire's own format", () => {
  const problem = problemOf({ a: "![X]: (p(X) | q(1))", b: "~q(1)" }, "?[X]: p(X)");
  const PROOF = `1. ! [X0] : (p(X0) | q(1)) [input(axiom) a]
2. ~q(1) [input]
3. ? [X0] : p(X0) [input]
4. ~? [X0] : p(X0) [negated conjecture 3]
5. ![X0:$i]: q(1) | p(X0) [cnf transformation 1] {a:0,w:4}
6. ~p(X0) (0:2) [cnf transformation 4]
7. 1 <=> ! [X0 : $i] : p(X0) [avatar definition]
8. p(X0) <- (1) [avatar component clause 7]
9. 2 <=> q(1) [avatar definition]
10. 1 | 2 [avatar split clause 5,7,9]
11. ~2 [avatar split clause 2,9]
12. $false <- (1) [resolution 8,6]
s1. ~1 [sat_conversion 12]
s2. # [rat s1,10,11]
13. $false [avatar sat refutation s2]
`;

  it("is read with AVATAR's steps, with or without SZS lines", async () => {
    expect(await verdictOf(problem, PROOF)).toBe("verified");
    expect(await verdictOf(problem, `% SZS output start Proof\n${PROOF}% SZS output end Proof\n`)).toBe(
      "verified",
    );
  });

  it("may not forget an assumption", async () => {
    const result = await checkTstp(problem, PROOF.replace("$false <- (1)", "$false"));
    expect(result).toMatchObject({ verdict: "rejected", step: "12", line: 12 });
  });

  it("reads a question's answer literal as false", async () => {
    const proof = `1. p(k) [input]\n2. ? [X0] : p(X0) [input]\n3. ~? [X0] : p(X0) [negated conjecture 2]
      4. ~? [X0] : (p(X0) & ans0(X0)) [answer literal 3]\n5. ~ans0(k) [resolution 4,1]
      6. ans0(X0) [answer literal]\n7. $false [unit resulting resolution 6,5]`;
    expect(await verdictOf(problemOf({ a: "p(k)" }, "?[X]: p(X)"), proof)).toBe("verified");
  });

  it("gets a verdict, and no internal error, however it is damaged", async () => {
    const edit = fc.tuple(fc.nat(PROOF.length), fc.nat(6), fc.constantFrom("", ..."[]()<-~#,.s1 \n@"));
    const survives = fc.asyncProperty(edit, async ([at, cut, put]) => {
      const { reason = "" } = await checkTstp(problem, PROOF.slice(0, at) + put + PROOF.slice(at + cut));
      expect(reason).not.toMatch(/internal/);
    });
    await fc.assert(survives, { seed: 1, numRuns: 200 });
  });
});
