import { check } from "maxchecker";
import { expect, test } from "vitest";
import { CORNER } from "./support.js";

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
  ["s SATISFIABLE\nv 1 2\n", "error", "the model does not end in 0: it is missing or cut off"],
  ["s UNSATISFIABLE\n", "error", "this is a solver's answer, and holds neither a proof nor a model"],
])("does not accept %j", async (model, verdict, reason) => {
  expect(await check(CORNER, model)).toMatchObject({ verdict, reason });
});
