import type { Command } from "commander";
import type { Flags } from "../actions/export.js";
import { addCommand, type Register, withSettings, withProblemAndProof } from "../arguments.js";

export const registerExport: Register = (program, exitWith) => {
  withProblemAndProof(
    withSettings(addCommand(program, "export", "check a proof, and write a folder that replays it in Coq")),
  )
    .requiredOption("--coq", "write Coq files, and a Makefile that proves the statement")
    .requiredOption("-o, --output <folder>", "a new or empty folder, or an earlier export")
    .option("--print-statement", "print the TPTP statement that a translated problem became")
    .option("--fpc <module>", "use the family that this JavaScript module exports; it runs with your rights")
    .action(async function (this: Command) {
      const { runExport } = await import("../actions/export.js");
      exitWith(await runExport(this.args, this.opts<Flags>()));
    });
};
