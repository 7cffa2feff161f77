import { fileInput } from "../../library/input.js";
import { type ProveOptions, validateOptions } from "../../library/options.js";
import type { Proved } from "../../library/result.js";
import { outputsOf, searchTask } from "../../library/task.js";
import { refuseOverwriting } from "../overwriting.js";
import { ProgressBar } from "../progress.js";
import { interruptibly } from "../signals.js";
import { runWithBar } from "../task.js";
import { printVerdict, type VerdictFlags } from "../verdict.js";

export type ProveFlags = VerdictFlags & Omit<ProveOptions, "flags" | "signal" | "onProgress">;

/** Gives the exit code. Bad usage is a `TypeError`. */
export function runProve(problem: string, flags: string[], given: ProveFlags): Promise<number> {
  const { json, printStatement, ...rest } = given;
  const options = { ...rest, flags };
  // A solver would take a second problem for the place to write its proof.
  if (flags.length > 0 && !/^-./.test(flags[0]))
    throw new TypeError(`prove takes one problem, and ${flags[0]} is not a flag for the prover`);
  validateOptions(options, "prove");
  refuseOverwriting([problem], outputsOf({ ...options, callersOutput: options.keepProof }));
  return interruptibly(async (signal) =>
    printVerdict(await prove(problem, options, signal), { json, printStatement, printAnswer: true }, problem),
  );
}

async function prove(path: string, options: ProveOptions, signal: AbortSignal): Promise<Proved> {
  const problem = fileInput(path);
  if (options.with === undefined)
    return runWithBar(searchTask(problem, options), { signal, hear: () => undefined });
  const { proveWith } = await import("../../tools/prove/index.js");
  const bar = new ProgressBar();
  const watched: ProveOptions = { ...options, signal, onProgress: (progress) => bar.update(progress) };
  const result = await proveWith(options.with, problem, watched, 0);
  await bar.clear();
  return result;
}
