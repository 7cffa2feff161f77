import { existsSync, readFileSync } from "node:fs";
import { asUtf8, isTorn } from "../../tools/batch/text.js";
import { Failure } from "../../base/failure.js";
import { onFile } from "../../library/node/system-error.js";
import type { Result } from "../../library/result.js";
import { joinResults, notJoined, type SavedResult } from "../../library/shards.js";

/** The verdict on shards' saved results. */
export function joinFiles(files: readonly string[]): Result {
  try {
    return joinResults(files.map(readSaved));
  } catch (error) {
    return notJoined(error);
  }
}

/** A job that was cancelled or killed leaves no file, an empty one, or the start of one. */
function readSaved(name: string): SavedResult {
  const lost = (reason: string): SavedResult => ({ name, result: { verdict: "undecided", reason } });
  if (!existsSync(name)) return lost("there is no such file");
  const text = asUtf8(onFile("read", name, () => readFileSync(name)))
    .toString()
    .trim();
  if (text === "") return lost("the file is empty");
  try {
    return { name, result: JSON.parse(text) };
  } catch {
    if (isTorn(text, "{") && !text.includes("}\n{")) return lost("the file is cut off");
    throw new Failure("error", "this is not one JSON object: save a shard's result with --json", {
      file: name,
    });
  }
}
