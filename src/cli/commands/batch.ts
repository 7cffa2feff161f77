import { InvalidArgumentError, Option } from "commander";
import type { BatchFlags } from "../actions/batch.js";
import {
  addCommand,
  familyOption,
  formatOption,
  type Register,
  shardOf,
  withSettings,
} from "../arguments.js";

export const registerBatch: Register = (program, exitWith) => {
  const command = addCommand(program, "batch", "check many proofs, and write a line of JSON for each")
    .argument("<inputs...>", "manifests (TSV, CSV, JSON Lines, or - for standard input), folders and files")
    .option("-o, --output <file>", "where to write the results (default: standard output)")
    .option("--resume", "keep the results in that file that still hold, and check the rest")
    .option("-j, --jobs <N>", "how many proofs to check at once (default: one for each core)", jobCount)
    .optionsGroup("For each proof:");
  withSettings(command, "batch")
    .addOption(formatOption())
    .addOption(familyOption())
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
