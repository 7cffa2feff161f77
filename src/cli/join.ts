import { readFileSync } from "node:fs";
import { utf16Encoding } from "../bytes.js";
import { Failure } from "../failure.js";
import { onFile } from "../library/node/system-error.js";
import { causeOf, type Result } from "../library/result.js";
import { joinResults, type SavedResult } from "../library/shards.js";
import { report, type ReportFlags } from "./report.js";

/** Runs `join` on shards' saved results, and gives the exit code. */
export function runJoin(files: readonly string[], flags: ReportFlags): number {
  let result: Result;
  try {
    result = joinResults(files.map(readSaved));
  } catch (error) {
    result = { ...causeOf(error), warnings: [] };
  }
  return report(result, flags, "dimacs");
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
