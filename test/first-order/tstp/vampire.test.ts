import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkSteps, checkTstp, step } from "./support.js";

const FIXTURES = "test/fixtures/tstp/vampire";
const fixture = (name) => readFileSync(`${FIXTURES}/${name}`, "utf8");
/** The first line of a proof is the command that made it, and ends in the problem. */
const problemOf = (proof) => fixture(/\S+$/m.exec(proof)[0]);
const PROOFS = readdirSync(FIXTURES).filter((name) => name.endsWith(".out"));

/** Vampire gives most inferences no status. */
const inferred = (name, formula, rule, parents) =>
  step(name, formula, rule, parents).replace("status(thm)", "");

it.each(PROOFS)("verifies Vampire's %s", async (name) => {
  const proof = fixture(name);
  expect(await checkTstp(problemOf(proof), proof)).toMatchObject({ verdict: "verified" });
});

describe("flipped polarities", () => {
  const flipping = (name, formula, parent) =>
    inferred(name, formula, "consistent_polarity_flipping", [parent]);
  const bothFlipped = [
    flipping("a1", "~p", "a"),
    flipping("b1", "p", "b"),
    step("end", "$false", "resolution", ["a1", "b1"]),
  ];

  it("are put back", async () => {
    expect(await checkSteps({ a: "p", b: "~p" }, undefined, bothFlipped)).toMatchObject({
      verdict: "verified",
    });
  });

  it("break the strict rules", async () => {
    const result = await checkSteps({ a: "p", b: "~p" }, undefined, bothFlipped, { strict: true });
    expect(result).toMatchObject({ verdict: "rejected", step: "a1" });
  });

  it("must be flipped in every clause", async () => {
    const steps = [flipping("a1", "~p", "a"), step("end", "$false", "resolution", ["a1", "a"])];
    expect(await checkSteps({ a: "p" }, undefined, steps)).toMatchObject({
      verdict: "rejected",
      step: "end",
    });
  });
});

describe("a name without a definition", () => {
  const clausesOf = (use, definition) => [
    inferred("use", use, "cnf_transformation", ["a"]),
    inferred("definition", definition, "cnf_transformation", ["a"]),
    step("end", "$false", "resolution", ["use", "definition", "b", "d"]),
  ];

  it("stands for a part of the parent", async () => {
    const axioms = { a: "p | (q & r)", b: "~p", d: "~r" };
    const result = await checkSteps(axioms, undefined, clausesOf("p | sP0", "~sP0 | r"));
    expect(result).toMatchObject({ verdict: "verified" });
  });

  it("cannot stand for two parts", async () => {
    const axioms = { a: "(p | (q & s)) & (t | (q & r))", b: "~p", d: "~r" };
    const result = await checkSteps(axioms, undefined, clausesOf("p | sP0", "~sP0 | r"));
    expect(result).toMatchObject({ verdict: "undecided", step: "use" });
  });

  it("cannot stand for two atoms", async () => {
    const result = await checkSteps({ a: "p", b: "~q" }, undefined, [
      inferred("a1", "spl0", "sat_conversion", ["a"]),
      inferred("b1", "~spl0", "sat_conversion", ["b"]),
      step("end", "$false", "rat", ["a1", "b1"]),
    ]);
    expect(result).toMatchObject({ verdict: "undecided", step: "b1" });
  });
});
