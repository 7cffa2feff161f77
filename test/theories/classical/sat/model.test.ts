import { check } from "maxchecker";
import { describe, expect, test } from "vitest";
import { binary, CORNER, SQUARE } from "./support.js";

test.each(["c hello\ns SATISFIABLE\nv 1\nv 2 0\nc bye\n", "SAT\n1 2 0\n", "v 2 1 2 -9 0"])(
  "accepts %j",
  async (model) => {
    expect(await check(CORNER, model)).toMatchObject({ verdict: "verified", conclusion: "satisfiable" });
  },
);

test("accepts bare literals once the format is given, and variables that are far apart", async () => {
  const problem = "p cnf 2000000000 2\n2000000000 5 0\n-5 0\n";
  expect(await check(problem, "-5 2000000000 0\n", { format: "model" })).toMatchObject({
    verdict: "verified",
  });
});

test.each([
  ["s SATISFIABLE\nv -1 2 0\n", "rejected", "the model does not satisfy clause 3, (1 -2)"],
  ["s SATISFIABLE\nv 1 0\n", "rejected", "the model does not satisfy clause 2, (-1 2)"],
  ["s SATISFIABLE\nv 1 2 -1 0\n", "rejected", "the model makes variable 1 both true and false"],
  ["s SATISFIABLE\nv -1 2\n", "rejected", "the model does not satisfy clause 3, (1 -2)"],
  ["-1 2 0\n", "rejected", "the model does not satisfy clause 3, (1 -2)"],
  ["s SATISFIABLE\nv 1\n", "error", expect.stringContaining("it is cut off")],
  ["s SATISFIABLE\nv 1 2 -1", "error", expect.stringContaining("it is cut off")],
  ["s SATISFIABLE\n", "error", "the answer has no model: it is missing or cut off"],
  ["INDETERMINATE\n", "error", "this file holds neither a proof nor a model"],
  ["s UNSATISFIABLE\n", "error", "this is a solver's answer, and holds neither a proof nor a model"],
])("does not accept %j", async (model, verdict, reason) => {
  expect(await check(CORNER, model)).toMatchObject({ verdict, reason });
});

const STYLES = {
  competition: (literals: string) => `s SATISFIABLE\nv ${literals} 0\n`,
  "values alone": (literals: string) => `v ${literals} 0\n`,
  MiniSat: (literals: string) =>
    `==[ Statistics ]==\n| 3 |\ndecisions : 0\n\nSATISFIABLE\nSAT\n${literals} 0\n`,
  Z3: (literals: string) => `s SATISFIABLE\nv ${literals} \n`,
  "old Z3": (literals: string) => `sat\n${literals} \n`,
  Glucose: (literals: string) => `${literals} 0\n`,
};

describe.each(Object.entries(STYLES))("a model in the style of %s", (_, style) => {
  test("is accepted, also inside a job's log", async () => {
    for (const model of [
      style("1 2"),
      `Job 17 starts\n8\ndate: today\n${style("1 2")}10\n3 files kept\ndone\n`,
    ])
      expect(await check(CORNER, model), model).toMatchObject({
        verdict: "verified",
        conclusion: "satisfiable",
      });
  });

  test.each(Object.entries(STYLES))("is checked beside one in the style of %s", async (_, other) => {
    expect(await check(CORNER, style("1 2") + other("1 2"))).toMatchObject({ verdict: "verified" });
    expect(await check(CORNER, style("1 2") + other("-1 2"))).toMatchObject({ verdict: "rejected" });
    expect(await check(CORNER, style("-1 2") + other("1 2"))).toMatchObject({ verdict: "rejected" });
  });
});

test("needs no value for a variable that only a tautology has", async () => {
  expect(await check("p cnf 2 2\n1 0\n2 -2 0\n", "v 1 0\n")).toMatchObject({ verdict: "verified" });
});

test("takes bare literals for a lemma where they are no model", async () => {
  expect(await check(SQUARE, "1 0\n")).toMatchObject({ verdict: "verified", conclusion: "unsatisfiable" });
  expect(await check(CORNER, "1 2 0\n0\n")).toMatchObject({ verdict: "rejected" });
});

test("checks a model that follows a solver's lemmas", async () => {
  const answer = "s SATISFIABLE\nv 1 2 0\n";
  for (const output of [`2 0\nd 1 2 0\n${answer}`, binary(..."c go\n", "a", 2, 0, ...answer)]) {
    expect(await check(CORNER, output)).toMatchObject({ verdict: "verified", conclusion: "satisfiable" });
    expect(await check(SQUARE, output)).toMatchObject({ verdict: "rejected" });
  }
});

test.each([
  ["DRAT", "2 0\n-2 1 0\nd 1 2 0\n-1 0\n"],
  ["FRAT", "o 1 1 2 0\na 4 2 0 l 1 2 0\nf 1 1 2 0\n"],
  ["steps whose start was printed earlier", "7 -2 0\n0\n"],
])("passes over %s that a solver flushes after its model, but not over another model", async (_, steps) => {
  const output = `s SATISFIABLE\nv 1 2 0\n${steps}`;
  expect(await check(CORNER, output)).toMatchObject({ verdict: "verified", conclusion: "satisfiable" });
  for (const other of ["v -1 2 0\n", "-1 2 0\n", "SAT\n2 -1 0\n"])
    expect(await check(CORNER, output + other)).toMatchObject({ verdict: "rejected" });
});

test.each([
  ["before", `${"2 0\n".repeat(50_000)}s SATISFIABLE\nv 1 2 0\n`],
  ["after", `2 0\n0\n${"c done\n".repeat(50_000)}v 1 2 0\n`],
  [
    "after binary steps and",
    Buffer.concat([...Array(50_000).fill(binary("a", 0)), Buffer.from("s SATISFIABLE\n")]),
  ],
])("does not pass over a model far down, %s the empty clause", async (_, output) => {
  expect(await check(SQUARE, output)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("a model follows"),
  });
});
