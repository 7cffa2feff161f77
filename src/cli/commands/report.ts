import type { Command } from "commander";
import type { Flags } from "../actions/report.js";
import { addCommand, type Register, satOption, withSettings, withProblemAndProof } from "../arguments.js";

export const registerReport: Register = (program, exitWith) => {
  withProblemAndProof(
    withSettings(addCommand(program, "report", "check a proof, and write a page that shows it")),
  )
    .requiredOption("-o, --output <file>", "where to write the page (.html)")
    .addOption(satOption("--lkf", "show sequent derivations instead of the clausal rules"))
    .optionsGroup("First-order proofs:")
    .option("--keep-going", "mark every failing step")
    .option("--strict", "apply the ProoVer competition's format rules too")
    .optionsGroup("JSON certificates:")
    .option("--fpc <module>", "use the family that this JavaScript module exports; it runs with your rights")
    .optionsGroup("Options:")
    .option("--print-statement", "print the TPTP statement that a translated problem became")
    .action(async function (this: Command) {
      const { runReport } = await import("../actions/report.js");
      exitWith(await runReport(this.args, this.opts<Flags>()));
    });
};
