import type { Command } from "commander";
import type { Flags } from "../actions/export.js";
import {
  addCommand,
  familyOption,
  printStatementOption,
  type Register,
  withSettings,
  withProblemAndProof,
} from "../arguments.js";

export const registerExport: Register = (program, exitWith) => {
  withProblemAndProof(
    withSettings(
      addCommand(program, "export", "check a proof, and write a folder that replays it in Coq"),
      "export",
    ),
  )
    .requiredOption("--coq", "write Coq files, and a Makefile that proves the statement")
    .requiredOption("-o, --output <folder>", "a new or empty folder, or an earlier export")
    .option("--used-only", "state the theorem over just the axioms that the proof needs")
    .addOption(printStatementOption())
    .addOption(familyOption())
    .action(async function (this: Command) {
      const { runExport } = await import("../actions/export.js");
      exitWith(await runExport(this.args, this.opts<Flags>()));
    });
};
