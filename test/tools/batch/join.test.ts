import { check } from "maxchecker";
import { expect, test } from "vitest";
import { SQUARE, SQUARE_LRAT } from "../../theories/classical/sat/support.js";
import { folderWith, resultOf } from "../../support/command.js";

const shard = async (index: number, proof = SQUARE_LRAT, options = {}) =>
  JSON.stringify(await check(SQUARE, proof, { shard: { index, count: 2 }, ...options }));

const joined = (files: Record<string, string>) =>
  resultOf(["join", "1.json", "2.json"], { cwd: folderWith(files) });

test.each([
  ["there is no such file", () => undefined],
  ["the file is empty", () => ""],
  ["the file is cut off", async () => (await shard(1)).slice(0, -20)],
  ["the check was aborted", () => shard(1, SQUARE_LRAT, { signal: AbortSignal.abort() })],
])("names a shard that is lost since %s", async (cause, left) => {
  const text = await left();
  expect(
    await joined({ "2.json": await shard(2), ...(text !== undefined && { "1.json": text }) }),
  ).toMatchObject({
    verdict: "undecided",
    file: "1.json",
    reason: `${cause}, so the shard 1/2 is missing`,
  });
});

test("is undecided when all are lost, and rejected when another shard found a wrong lemma", async () => {
  expect(await joined({})).toMatchObject({ verdict: "undecided", file: "1.json" });
  expect(await joined({ "2.json": await shard(2, "5 2 0 1 2 0\n6 0 5 3 0\n") })).toMatchObject({
    verdict: "rejected",
  });
});
