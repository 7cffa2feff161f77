import { readdirSync } from "node:fs";
import { parse } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../../../src/index.js";

/** A certificate of each family in its first form. Examples may change; these must verify for ever. */
const FOLDER = "test/fixtures/json-1";

test.each(readdirSync(FOLDER).filter((file) => !file.endsWith(".json")))(
  "the stored certificate for %s verifies",
  async (problem) => {
    const result = await check(
      { path: `${FOLDER}/${problem}` },
      { path: `${FOLDER}/${parse(problem).name}.json` },
    );
    expect(result).toMatchObject({ verdict: "verified" });
  },
);
