import type { Command } from "commander";
import type { Task } from "../../library/task.js";
import { type Flags, runCommand } from "../actions/checking.js";
import {
  addCommand,
  type Register,
  familyOption,
  printStatementOption,
  shardOption,
  threadsOption,
  withSettings,
  withProblemAndProof,
} from "../arguments.js";

/** The commands that run one task of the library. */
export const registerChecking: Register = (program, exitWith) => {
  const checking = (name: string, description: string, task = name as Task["command"]): Command =>
    withSettings(
      addCommand(program, name, description),
      ["verify", "distil"].includes(name) ? "verify" : "check",
    )
      .addOption(threadsOption())
      .action(async function (this: Command) {
        exitWith(await runCommand(task, this.args, this.opts<Flags>()));
      });

  withProof(checking("check", "reconstruct a proof, and have the kernel check it")).addOption(shardOption());
  withProof(checking("elaborate", "check a proof, and save its maximal certificate"))
    .requiredOption("-o, --output <file>", "where to write the certificate (.maxc)")
    .option("--to <family>", "write a JSON certificate of this family instead");
  withCertificate(checking("verify", "run the kernel alone on a saved certificate")).addOption(shardOption());
  withCertificate(checking("distil", "turn a saved certificate into a family's smaller one", "elaborate"))
    .requiredOption("--to <family>", "the family, as `maxchecker formats` lists it")
    .requiredOption("-o, --output <file>", "where to write the certificate (.json)");
  withProof(checking("query", "check a proof, and list its axioms, lemmas, witnesses and decide depth"));
};

function withCertificate(command: Command): Command {
  return command
    .argument("<problem>", "the problem, or - for standard input")
    .argument("<certificate>", "a .maxc file, or - for standard input");
}

function withProof(command: Command): Command {
  return withProblemAndProof(command)
    .addOption(printStatementOption())
    .addOption(familyOption())
    .optionsGroup("Certificate families:")
    .option("--trace", "print the rules that are tried, to standard error")
    .optionsGroup("Options:");
}
