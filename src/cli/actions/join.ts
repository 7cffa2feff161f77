import { readFileSync } from "node:fs";
import { utf16Encoding } from "../../bytes.js";
import { Failure } from "../../failure.js";
import { onFile } from "../../library/node/system-error.js";
import { causeOf, type Result } from "../../library/result.js";
import { joinResults, type SavedResult } from "../../library/shards.js";

/** The verdict on shards' saved results. */
export function joinFiles(files: readonly string[]): Result {
  try {
    return joinResults(files.map(readSaved));
  } catch (error) {
    return { ...causeOf(error), warnings: [] };
  }
}

function readSaved(name: string): SavedResult {
  const bytes = onFile("read", name, () => readFileSync(name));
  const text = new TextDecoder(utf16Encoding(bytes)).decode(bytes);
  if (text.trim() === "")
    throw new Failure("undecided", "this shard has no result: it did not finish", { file: name });
  try {
    return { name, result: JSON.parse(text) };
  } catch {
    throw new Failure("error", "this is not JSON: save a shard's result with --json", { file: name });
  }
}
