import { addCommand, type Register } from "../arguments.js";
import { printVerdict, type VerdictFlags } from "../verdict.js";

export const registerJoin: Register = (program, exitWith) => {
  addCommand(program, "join", "give the verdict on a proof that was checked in shards")
    .argument("<results...>", "what each shard printed with --json")
    .action(async (files: string[], flags: VerdictFlags) => {
      const { joinFiles } = await import("../actions/join.js");
      exitWith(printVerdict(joinFiles(files), { ...flags, printHash: true }));
    });
};
