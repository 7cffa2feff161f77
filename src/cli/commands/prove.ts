import { PROVER_NAMES } from "../../library/theories.js";
import { type ProveFlags, runProve } from "../actions/prove.js";
import {
  addCommand,
  printStatementOption,
  PROBLEM_HELP,
  type Register,
  threadsOption,
  withSettings,
} from "../arguments.js";

export const registerProve: Register = (program, exitWith) => {
  withSettings(
    addCommand(program, "prove", "search for an answer, or run a prover, and check the answer"),
    "prove",
  )
    .usage("[options] <problem> [-- flags...]")
    .argument("<problem>", `${PROBLEM_HELP}, or - for standard input`)
    .argument("[flags...]", "further flags for the prover, after --")
    .option(
      "--with <prover>",
      `${PROVER_NAMES.join(", ")}, or the path of one of them (default: the built-in search)`,
    )
    .option("-o, --output <file>", "save the maximal certificate (.maxc)")
    .option("--keep-proof <file>", "save the prover's own proof or model, right or wrong")
    .addOption(printStatementOption())
    .addOption(threadsOption())
    .action(async (problem: string, extraArguments: string[], flags: ProveFlags) => {
      exitWith(await runProve(problem, extraArguments, flags));
    });
};
