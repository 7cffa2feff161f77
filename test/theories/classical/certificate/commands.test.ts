import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FAMILY_NAMES } from "../../../../src/theories/classical/certificate/families.js";
import { folderWith, maxchecker, resultOf } from "../../../support/command.js";

const example = (family: string) => [`examples/${family}/problem.p`, `examples/${family}/certificate.json`];

test("formats lists the families, the provers' formats and the targets", async () => {
  const { families, formats } = JSON.parse((await maxchecker(["formats", "--json"])).stdout);
  expect(families.map(({ name }) => name)).toEqual(FAMILY_NAMES);
  expect(families.flatMap(({ targets }) => targets)).toContain("resolution/ordered");
  expect(formats.map(({ name }) => name)).toEqual(expect.arrayContaining(["drat", "tstp", "prover9"]));
  expect((await maxchecker(["formats"])).stdout).toMatch(/^ {2}modal-tableau +Prefixed/m);
});

test("elaborate --to and distil write the same certificate", async () => {
  const folder = folderWith();
  const [saved, direct, distilled] = ["proof.maxc", "direct.json", "distilled.json"].map((name) =>
    join(folder, name),
  );
  const [problem, proof] = example("cnf");
  await resultOf(["elaborate", problem, proof, "-o", saved]);
  await resultOf(["elaborate", problem, proof, "--to", "mating", "-o", direct]);
  await resultOf(["distil", problem, saved, "--to", "mating", "-o", distilled]);
  expect(readFileSync(distilled, "utf8")).toBe(
    '{\n  "fpc": "mating",\n  "pairs": [\n    [4,1],\n    [4,3]\n  ]\n}\n',
  );
  expect(readFileSync(direct)).toEqual(readFileSync(distilled));
});

test.each([
  ["horn", "error"],
  ["oracle", "undecided"],
])("a drinker's proof as %s is %s, and writes no file", async (to, verdict) => {
  const folder = folderWith();
  const result = await resultOf([
    "elaborate",
    ...example("decide-depth"),
    "--to",
    to,
    "-o",
    join(folder, "out.json"),
  ]);
  expect(result.verdict).toBe(verdict);
  expect(readdirSync(folder)).toEqual([]);
});

test("query prints its facts as comments, and check prints witnesses", async () => {
  const { stdout } = await maxchecker(["query", ...example("horn")]);
  expect(stdout).toContain("% Half = s(s(zero))\n% axiom plus_zero\n% axiom plus_successor\n");
  expect(stdout).toMatch(/% decide depth \d+\n% SZS status VerifiedGood$/);
});

test("--trace writes to standard error", async () => {
  const { stdout, stderr } = await maxchecker(["check", "--json", "--trace", ...example("resolution")]);
  expect(JSON.parse(stdout).verdict).toBe("verified");
  expect(stderr).toMatch(/^step does\n +0 store shaves\(barber,barber\)\n/);
});
