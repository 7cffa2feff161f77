import type { Flags } from "../actions/read.js";
import { addCommand, PROBLEM_HELP, type Register, withSettings } from "../arguments.js";

export const registerRead: Register = (program, exitWith) => {
  withSettings(addCommand(program, "read", "print a problem as the kernel reads it, fully bracketed"), "read")
    .argument("<problem>", `${PROBLEM_HELP}, or - for standard input`)
    .action(async (problem: string, flags: Flags) => {
      const { runRead } = await import("../actions/read.js");
      exitWith(await runRead(problem, flags));
    });
};
