import { InvalidArgumentError, Option } from "commander";
import { FORMATS } from "../../library/options.js";
import type { BatchFlags } from "../actions/batch.js";
import { addCommand, ignoreHeaderOption, positiveNumber, type Register, shardOf } from "../arguments.js";

export const registerBatch: Register = (program, exitWith) => {
  addCommand(program, "batch", "check many proofs, and write a line of JSON for each")
    .argument("<inputs...>", "manifests (TSV, CSV, JSON Lines, or - for standard input), folders and files")
    .option("-o, --output <file>", "where to write the results (default: standard output)")
    .option("--resume", "keep the results in that file that still hold, and check the rest")
    .option("-j, --jobs <N>", "how many proofs to check at once (default: one for each core)", jobCount)
    .optionsGroup("For each proof:")
    .option("--timeout <seconds>", "end in undecided after this long", positiveNumber)
    .option("--max-memory <MB>", "end in undecided above this much resident memory", positiveNumber)
    .addOption(new Option("--format <format>", "the proofs' format (default: detected)").choices(FORMATS))
    .option("--strict", "apply the ProoVer competition's format rules too")
    .addOption(ignoreHeaderOption().helpGroup("For each proof:"))
    .optionsGroup("Several machines:")
    .option("--part <I/N>", "check only the I-th of N shares of the proofs", shardOf)
    .addOption(
      new Option("--join <results...>", "check nothing, and gather what the parts wrote").conflicts("part"),
    )
    .optionsGroup("Options:")
    .action(async (inputs: string[], flags: BatchFlags) => {
      const { runBatchCommand } = await import("../actions/batch.js");
      exitWith(await runBatchCommand(inputs, flags));
    });
};

function jobCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}
