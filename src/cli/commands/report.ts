import type { Command } from "commander";
import type { Flags } from "../actions/report.js";
import {
  addCommand,
  familyOption,
  printStatementOption,
  type Register,
  withSettings,
  withProblemAndProof,
} from "../arguments.js";

export const registerReport: Register = (program, exitWith) => {
  withProblemAndProof(
    withSettings(addCommand(program, "report", "check a proof, and write a page that shows it"), "report"),
  )
    .requiredOption("-o, --output <file>", "where to write the page (.html)")
    .addOption(printStatementOption())
    .addOption(familyOption())
    .action(async function (this: Command) {
      const { runReport } = await import("../actions/report.js");
      exitWith(await runReport(this.args, this.opts<Flags>()));
    });
};
