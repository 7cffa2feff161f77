import { execaSync } from "execa";
import fc from "fast-check";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkTstp } from "./support.js";

const FIXTURES = "test/fixtures/tstp";
const fixture = (name) => readFileSync(`${FIXTURES}/${name}`, "utf8");
const PROBLEMS = readdirSync(FIXTURES).filter((name) => name.endsWith(".p"));

const E_MODES = [
  "--auto",
  "--definitional-cnf=2",
  "--auto --miniscope-limit=0",
  "--auto --full-deriv",
  "--split-clauses=7 --split-aggressive",
];

function eprover(problem, mode = "--auto") {
  const flags = [...mode.split(" "), "--proof-object", "--silent", "--processed-clauses-limit=2000"];
  return execaSync("eprover", flags, { input: problem, reject: false }).stdout;
}

describe.each(PROBLEMS)("%s", (name) => {
  const problem = fixture(name);

  it.each(E_MODES)("is verified from E's output under %s", async (mode) => {
    expect(await checkTstp(problem, eprover(problem, mode))).toMatchObject({ verdict: "verified" });
  });

  it("is verified from Metis's output", async () => {
    const proof = fixture(name.replace(/\.p$/, ".metis.out"));
    expect(await checkTstp(problem, proof)).toMatchObject({ verdict: "verified" });
  });
});

it.each(["gkc", "prover9"])(
  "%s may print the names of formulas without their quotes or escapes",
  async (prover) => {
    const [problem, proof] = [fixture("names/problem.p"), fixture(`names/${prover}.out`)];
    expect(proof).toContain("it's");
    expect(await checkTstp(problem, proof)).toMatchObject({ verdict: "verified", conclusion: "theorem" });
    expect(await checkTstp(problem.replace("r => s", "s => r"), proof)).toMatchObject({
      verdict: "rejected",
    });
  },
);

const term = fc.constantFrom("X", "Y", "X", "Y", "a", "f(X)");
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3, withCrossShrink: true },
    fc.tuple(fc.constantFrom("p", "q"), term).map(([predicate, arg]) => `${predicate}(${arg})`),
    fc.tuple(term, term).map(([left, right]) => `r(${left}, ${right})`),
    fc
      .tuple(fc.constantFrom("![X]:", "?[X]:", "![Y]:", "?[Y]:", "~"), tie("formula"))
      .map(([op, body]) => `${op} (${body})`),
    fc
      .tuple(tie("formula"), fc.constantFrom("&", "|", "=>", "<=>"), tie("formula"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
}));
const sentence = formula.map((body) => `(![X]: ?[Y]: ${body})`);

describe("random problems", () => {
  it("may repeat a large existential within one clause", async () => {
    const part = `(?[X, Y, Z]: (p(X, f(Y)) | q(X, Z) | ((?[W]: q(W, f(Y))) => ~((?[V]: (q(V, V) <=> q(f(Z), b))) <=> p(f(Z), f(Y))))))`;
    const problem = `fof(c, conjecture, (${part} & (r | s)) <=> ((${part} & r) | (s & ${part}))).`;
    expect(await checkTstp(problem, eprover(problem))).toMatchObject({ verdict: "verified" });
  });

  it("are verified from E's proofs", async () => {
    let proofs = 0;
    for (const [a, b, c] of fc.sample(fc.tuple(sentence, sentence, sentence), { seed: 4, numRuns: 25 })) {
      const problem = `fof(a, axiom, ${a} <=> ${b}). fof(b, axiom, ${b} => ${c}). fof(c, conjecture, ${a} => ${c}).`;
      const output = eprover(problem);
      if (!output.includes("CNFRefutation")) continue;
      proofs++;
      expect(await checkTstp(problem, output), problem).toMatchObject({ verdict: "verified" });
    }
    expect(proofs).toBeGreaterThan(15);
  });
});

describe("a right proof with one change that gives the problem a counter-model", () => {
  /** The text with one occurrence of a pattern changed, if it has any. */
  function mutated(text, [pattern, replacement], pick) {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { index, 0: found } = matches[pick % matches.length];
    return text.slice(0, index) + replacement.replace("$&", found) + text.slice(index + found.length);
  }
  const change = fc.constantFrom(
    [/!(?=\[)/g, "?"],
    [/\?(?=\[)/g, "!"],
    [/&/g, "|"],
    [/<=>/g, "=>"],
    [/(?<!<)=>/g, "<="],
    [/\b[a-z]+(?=\([A-Z])/g, "~$&"],
    [/\b[a-z]+(?=\([A-Z])/g, "other"],
  );
  const withoutComments = (name) => fixture(name).replace(/^%.*\n/gm, "");

  it("is never verified, wherever the gap then is", async () => {
    const names = fc.constantFrom("couriers.p", "miniscoping.p", "naming.p");
    const verdicts = [];
    for (const [name, how, pick] of fc.sample(fc.tuple(names, change, fc.nat()), { seed: 4, numRuns: 30 })) {
      const original = withoutComments(name);
      const problem = mutated(original, how, pick);
      if (!/SZS status CounterSatisfiable/.test(eprover(problem))) continue;
      const proof = eprover(original);
      // With the proof as it is, a leaf is wrong. With that leaf changed as well, the step after it is.
      const records = (text) => text.split(/(?<=\)\.)\s+/).filter((record) => record.startsWith("fof("));
      const changed = records(problem).find((record) => !original.includes(record));
      const [, leaf] = /^fof\((\w+)/.exec(changed);
      const patched = proof.replace(new RegExp(`^fof\\(${leaf},.*$`, "m"), () => changed);
      for (const attempt of [proof, patched]) verdicts.push((await checkTstp(problem, attempt)).verdict);
    }
    expect(verdicts.length).toBeGreaterThan(20);
    expect(verdicts).not.toContain("verified");
    expect(verdicts).not.toContain("error");
  });
});
