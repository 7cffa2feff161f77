import { validateOptions } from "../../library/options.js";
import { prove, type ProveOptions } from "../../tools/prove/index.js";
import { PROVER_NAMES, proverCalled } from "../../theories/classical/provers/provers.js";
import { refuseOverwriting } from "../overwriting.js";
import { ProgressBar } from "../progress.js";
import { interruptibly } from "../signals.js";
import { printVerdict, syntaxByName, type VerdictFlags } from "../verdict.js";

export interface ProveFlags
  extends VerdictFlags, Omit<ProveOptions, "extraArguments" | "signal" | "onProgress"> {
  readonly with: string;
}

/** Gives the exit code. Bad usage is a `TypeError`. */
export function runProve(problem: string, extraArguments: string[], flags: ProveFlags): Promise<number> {
  const { with: name, json, printStatement, ...settings } = flags;
  const prover = proverCalled(name);
  if (!prover)
    throw new TypeError(`${name} is not a known prover: its name must start with ${PROVER_NAMES.join(", ")}`);
  // A solver would take a second problem for the place to write its proof.
  if (extraArguments.length > 0 && !/^-./.test(extraArguments[0]))
    throw new TypeError(`prove takes one problem, and ${extraArguments[0]} is not a flag for the prover`);
  const outputs = [settings.output, settings.keepProof].filter((path) => path !== undefined);
  for (const output of outputs) validateOptions({ output });
  refuseOverwriting([problem], outputs);

  return interruptibly(async (signal) => {
    const bar = new ProgressBar();
    const result = await prove(prover, problem, {
      ...settings,
      extraArguments,
      signal,
      onProgress: (progress) => bar.update(progress),
    });
    await bar.clear();
    return printVerdict(result, { json, printStatement }, syntaxByName(problem));
  });
}
