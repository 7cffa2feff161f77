import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { jsonLine } from "../base/hidden.js";
import { type Cause, causeOf } from "../base/cause.js";
import { registerAudit } from "./commands/audit.js";
import { registerBatch } from "./commands/batch.js";
import { registerChecking } from "./commands/checking.js";
import { registerExport } from "./commands/export.js";
import { registerFormats } from "./commands/formats.js";
import { registerJoin } from "./commands/join.js";
import { registerProve } from "./commands/prove.js";
import { registerRead } from "./commands/read.js";
import { registerReport } from "./commands/report.js";
import { printError, printOut } from "./print.js";
import { describe, EXIT_CODES } from "./verdict.js";

/** In the order of the help. */
const COMMANDS = [
  registerChecking,
  registerProve,
  registerRead,
  registerReport,
  registerExport,
  registerBatch,
  registerJoin,
  registerAudit,
  registerFormats,
];
const EXIT_CODES_HELP = "\nExit codes: 0 verified, 1 rejected, 2 error, 3 undecided.";

/** Gives the exit code. It never throws. */
export async function runProgram(args: readonly string[]): Promise<number> {
  let exitCode = 0;
  try {
    await buildProgram((code) => (exitCode = code)).parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    return reportTrouble(troubleOf(error), args.includes("--json"));
  }
}

function buildProgram(exitWith: (code: number) => void): Command {
  const program = new Command("maxchecker")
    .description(manifest.description)
    .version(manifest.version)
    .addHelpText("afterAll", EXIT_CODES_HELP)
    .configureOutput({ writeOut: printOut, writeErr: printError, outputError: () => undefined })
    .exitOverride();
  for (const register of COMMANDS) register(program, exitWith);
  return program;
}

function troubleOf(error: unknown): Cause {
  if (!(error instanceof CommanderError || error instanceof TypeError)) return causeOf(error);
  const noCommand = error instanceof CommanderError && error.code === "commander.help";
  const message = noCommand
    ? "missing the command"
    : error.message.replace(/^error: /, "").replaceAll("\n", " ");
  return { verdict: "error", code: "usage", reason: message };
}

/** For bad usage, and whatever else leaves no result to print. */
function reportTrouble(cause: Cause, json: boolean): number {
  try {
    if (json) printOut(jsonLine({ ...cause, warnings: [] }));
    else printError(`maxchecker: ${describe(cause)}\n`);
  } catch {
    printError(`maxchecker: ${describe(cause)}\n`);
  }
  return EXIT_CODES[cause.verdict];
}
