import { describe, expect, it } from "vitest";
import {
  checkOneStep,
  checkSteps,
  checkTstp,
  denial,
  introduced,
  leavesOf,
  problemOf,
  step,
} from "./support.js";

const AXIOMS = { a: "![X]: (p(X) => q(X))", b: "p(k)" };
const PROBLEM = problemOf(AXIOMS, "q(k)");
const STEPS = [step("s", "q(k)", "mp", ["a", "b"]), step("end", "$false", "cn", ["s", "nc"])];
const PROOF = leavesOf(AXIOMS) + denial("q(k)") + STEPS.join("");
const block = (text, form = "Proof") => `% SZS output start ${form}\n${text}% SZS output end ${form}\n`;
const rejected = (name, reason) => ({
  verdict: "rejected",
  step: name,
  reason: expect.stringMatching(reason),
});

describe("a prover's output", () => {
  it.each([
    ["has no SZS block", PROOF],
    [
      "has chatter around its block",
      `it's (running\nfof(x, broken\n# SZS status Theorem\n${block(PROOF)}Time: 1 s`,
    ],
    ["has its steps in reverse", PROOF.split("\n").reverse().join("\n")],
    ["has all steps on one line", PROOF.replaceAll("\n", " ")],
    ["has a BOM and CRLF", `\ufeff${block(PROOF).replaceAll("\n", "\r\n")}`],
    ["ends its lines with CR alone", block(PROOF).replaceAll("\n", "\r")],
    ["has a step in a comment", `/*\nfof(s, plain, r).\n*/\n${PROOF}`],
    ["repeats its proof", block(PROOF) + block(PROOF)],
    [
      "follows a failed strategy",
      `% SZS status GaveUp\n${block("cnf(c, plain, p).\n", "Saturation")}${block(PROOF)}`,
    ],
    [
      "renames and reorders a leaf",
      PROOF.replace(step("a", AXIOMS.a), "cnf(a, axiom, q(Y) | ~p(Y), file('x', unknown)).\n"),
    ],
  ])("is verified where it %s", async (_, output) => {
    expect(await checkTstp(PROBLEM, output)).toMatchObject({ verdict: "verified", conclusion: "theorem" });
  });

  it.each([
    [`# SZS status Satisfiable\n${block("cnf(c, plain, p).\n", "Saturation")}`, "undecided", /saturation/],
    ["% SZS status CounterSatisfiable for p\n", "undecided", /reports CounterSatisfiable/],
    ["% SZS status ResourceOut\n", "undecided", /gave up \(ResourceOut\)/],
    ["% SZS status Theorem\n", "undecided", /no TSTP proof/],
    ["tff(a, axiom, ![X: fruit]: p(X)).\n", "undecided", /typed/],
    ["Segmentation fault\n", "error", /no TSTP derivation/],
    [PROOF.slice(0, -20), "error", /expected/],
  ])("without a refutation is named: %#", async (output, verdict, reason) => {
    expect(await checkTstp(PROBLEM, output)).toMatchObject({
      verdict,
      reason: expect.stringMatching(reason),
    });
  });

  it("may be as deep as it is long", async () => {
    const chain = Array.from({ length: 12_000 }, (_, i) =>
      step(`s${i}`, "q(k)", "copy", [i === 0 ? "s" : `s${i - 1}`]),
    );
    const steps = [step("end", "$false", "cn", ["s11999", "nc"]), ...chain.reverse(), STEPS[0]];
    expect(await checkSteps(AXIOMS, "q(k)", steps)).toMatchObject({ verdict: "verified" });
  });
});

describe("several conjectures", () => {
  const problem = "fof(a, axiom, p & q). fof(c1, conjecture, p). fof(c2, conjecture, q).";
  const proofOf = (goal) =>
    block(step("a", "p & q") + denial(goal) + step("end", "$false", "cn", ["a", "nc"]));

  it("may each have a refutation, or share one", async () => {
    for (const output of [proofOf("p") + proofOf("q"), proofOf("q & p")])
      expect(await checkTstp(problem, output)).toMatchObject({ verdict: "verified" });
  });

  it("need none of their own where the axioms are contradictory", async () => {
    const absurdity = block(
      step("no", "~p") + step("a", "p & q") + step("stop", "$false", "cn", ["a", "no"]),
    );
    expect(await checkTstp(`${problem} fof(no, axiom, ~p).`, proofOf("p") + absurdity)).toMatchObject({
      verdict: "verified",
    });
  });

  it("must all be proved", async () => {
    expect(await checkTstp(problem, proofOf("p"))).toMatchObject(rejected("c", /conjecture c2/));
  });
});

describe("a wrong proof is rejected", () => {
  const end = (...parents) => step("end", "$false", "cn", [...parents, "nc"]);

  it.each([
    ["s", /does not follow/, [step("s", "q(k)", "mp", ["a"]), end("s")]],
    ["s", /cites gone/, [step("s", "q(k)", "mp", ["gone"]), end("s")]],
    ["s", /from itself/, [step("s", "q(k)", "mp", ["t"]), step("t", "q(k)", "mp", ["s"]), end("s")]],
    ["s", /not an axiom/, [step("s", "q(k)"), end("s")]],
    ["s", /conjecture as a premise/, [step("s", "q(k)", "copy", ["c"]), end("s")]],
    ["s", /not valid/, [introduced("s", "q(k) | p(k)", "tautology"), end("s", "b")]],
    ["s", /not valid/, [introduced("s", "![X]: (q(X) <=> p(X))"), end("s", "b")]],
    ["s", /itself/, [introduced("s", "d <=> ~d"), end("s")]],
    ["s", /not among its arguments/, [introduced("s", "![X]: (d <=> p(X))"), end("s")]],
    ["t", /not valid/, [introduced("s", "d <=> p(k)"), introduced("t", "d <=> q(k)"), end("s", "t", "b")]],
  ])("at %s, as %s", async (name, reason, steps) => {
    expect(await checkSteps(AXIOMS, "q(k)", steps)).toMatchObject(rejected(name, reason));
  });

  it("with the step's line and a counter-model", async () => {
    expect(await checkOneStep("p | q", "p")).toMatchObject({
      line: 3,
      counterModel: expect.stringMatching(/q/),
    });
  });

  it("at every wrong step, if asked to keep going", async () => {
    const steps = [
      step("s", "r", "mp", ["a"]),
      step("t", "r | p(k)", "or", ["s"]),
      step("u", "q(k)", "mp", ["t"]),
      end("u"),
    ];
    const { verdict, failures } = await checkSteps(AXIOMS, "q(k)", steps, { keepGoing: true });
    expect([verdict, ...failures.map((failure) => failure.step)]).toEqual(["rejected", "s", "u"]);
  });
});

describe("a step that may be right is not rejected", () => {
  it.each([
    ["distinct objects", 'p | "a" = "b"', "p", "thm"],
    ["numbers", "p | 1 = 2", "p", "thm"],
    ["a claim of equisatisfiability", "p | q", "p", "esa"],
  ])("for %s", async (_, parent, child, status) => {
    expect(await checkOneStep(parent, child, "simplify", status)).toMatchObject({
      verdict: "undecided",
      step: "s",
    });
  });
});

describe("the strict rules", () => {
  const problem = problemOf({ a: "![X]: ?[Y]: r(X, Y)", unused: "s(taken)" }, "?[Y]: r(k, Y)");
  const proof =
    step("a", "![X]: ?[Y]: r(X, Y)") +
    denial("?[Y]: r(k, Y)") +
    "fof(s, plain, ![X]: r(X, sK0(X)), inference(skolemize, [status(esa), new_symbols(skolem, [sK0]), skolemize(Y, sK0(X))], [a])).\n" +
    step("end", "$false", "cn", ["s", "nc"]);

  it("accept a proof that keeps them", async () => {
    expect(await checkTstp(problem, proof, { strict: true })).toMatchObject({ verdict: "verified" });
  });

  it("reject a negated conjecture that says less than the negation", async () => {
    const weak = proof.replace("~(?[Y]: r(k, Y))", "~(![X]: ?[Y]: r(X, Y))");
    expect(await checkTstp(problem, weak)).toMatchObject({ verdict: "verified" });
    expect(await checkTstp(problem, weak, { strict: true })).toMatchObject(rejected("nc", /weaker/));
  });

  it.each([
    ["a", /no formula named b/, "'p.p', a)", "'p.p', b)"],
    ["a", /must cite/, ", file('p.p', a)", ""],
    ["nc", /status\(cth\)/, "cth", "thm"],
    ["s", /status\(esa\)/, "esa", "thm"],
    ["s", /one record/, ", skolemize(Y, sK0(X))", ""],
    ["s", /no existential variable Z/, "skolemize(Y", "skolemize(Z"],
    ["s", /variables in scope/, "Y, sK0(X))", "Y, sK0)"],
    ["s", /not new/, /sK0/g, "taken"],
    ["end", /status\(thm\)/, "status(thm)", ""],
    ["extra", /does not follow/, /$/, step("extra", "r(k, k)", "guess", ["a"])],
  ])("reject step %s, as %s, in a proof that is sound", async (name, reason, from, to) => {
    const changed = proof.replace(from, to);
    expect(await checkTstp(problem, changed)).toMatchObject({ verdict: "verified" });
    expect(await checkTstp(problem, changed, { strict: true })).toMatchObject(rejected(name, reason));
  });
});
