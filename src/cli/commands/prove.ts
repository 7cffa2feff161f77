import { PROVER_NAMES } from "../../theories/classical/provers/provers.js";
import type { ProveFlags } from "../actions/prove.js";
import { addCommand, type Register, threadsOption, withSettings } from "../arguments.js";

export const registerProve: Register = (program, exitWith) => {
  withSettings(addCommand(program, "prove", "run a prover, and check its answer"))
    .usage("[options] --with <prover> <problem> [-- flags...]")
    .argument("<problem>", "a DIMACS, TPTP or LADR problem, or - for standard input")
    .argument("[flags...]", "further flags for the prover, after --")
    .requiredOption("--with <prover>", `${PROVER_NAMES.join(", ")}, or the path of one of them`)
    .option("-o, --output <file>", "save the maximal certificate (.maxc)")
    .option("--keep-proof <file>", "save the prover's own proof or model, right or wrong")
    .option("--print-statement", "print the TPTP statement that a LADR problem became")
    .addOption(threadsOption())
    .action(async (problem: string, extraArguments: string[], flags: ProveFlags) => {
      const { runProve } = await import("../actions/prove.js");
      exitWith(await runProve(problem, extraArguments, flags));
    });
};
