import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { FORMATS, isShard, type ShardOption, validateOptions } from "../library/options.js";
import { type Cause, causeOf } from "../library/result.js";
import type { Task } from "../library/task.js";
import { printError, printOut } from "./print.js";
import { describe, EXIT_CODES, report, type ReportFlags } from "./report.js";
import { type Flags, runCommand } from "./run.js";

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

  const command = (name: string, description: string): Command =>
    program.command(name).description(description).option("--json", "print the result as one JSON object");
  const checking = (name: string, description: string, task = name as Task["command"]): Command =>
    command(name, description)
      .option("--timeout <seconds>", "end in undecided after this long", positiveNumber)
      .option("--max-memory <MB>", "end in undecided above this much resident memory", positiveNumber)
      .addOption(
        satOption("--threads <N>", "read and check a large proof in N threads").argParser(threadCount),
      )
      .action(async function (this: Command) {
        exitWith(await runCommand(task, this.args, this.opts<Flags>()));
      });
  const shard = satOption("--shard <I/N>", "check only the I-th of N shares of the lemmas").argParser(
    shardOf,
  );

  withProof(checking("check", "reconstruct a proof, and have the kernel check it")).addOption(shard);
  withProof(checking("elaborate", "check a proof, and save its maximal certificate"))
    .requiredOption("-o, --output <file>", "where to write the certificate (.maxc)")
    .option("--to <family>", "write a JSON certificate of this family instead");
  withCertificate(checking("verify", "run the kernel alone on a saved certificate")).addOption(shard);
  withCertificate(checking("distil", "turn a saved certificate into a family's smaller one", "elaborate"))
    .requiredOption("--to <family>", "the family, as `maxchecker formats` lists it")
    .requiredOption("-o, --output <file>", "where to write the certificate (.json)");
  withProof(checking("query", "check a proof, and list its axioms, lemmas, witnesses and decide depth"));
  command("join", "give the verdict on a proof that was checked in shards")
    .argument("<results...>", "what each shard printed with --json")
    .action(async (files: string[], flags: ReportFlags) => {
      const { joinFiles } = await import("./join.js");
      exitWith(report(joinFiles(files), { ...flags, printHash: true }, "dimacs"));
    });
  command("formats", "list the proof formats and certificate families").action(async ({ json }: Flags) => {
    const { listFormats } = await import("./formats.js");
    printOut(await listFormats(json === true));
  });
  return program;
}

function withCertificate(command: Command): Command {
  return command
    .argument("<problem>", "the problem, or - for standard input")
    .argument("<certificate>", "a .maxc file, or - for standard input");
}

function withProof(command: Command): Command {
  return command
    .usage("[options] [problem] <proof>")
    .argument("[problem]", "a DIMACS, TPTP or LADR problem; Prover9's output can do without")
    .argument("[proof]", "a prover's output or a certificate, or - for standard input")
    .hook("preAction", ({ args }) => {
      if (args.length === 0) throw new TypeError("missing the problem and the proof");
    })
    .addOption(new Option("--format <format>", "the proof's format (default: detected)").choices(FORMATS))
    .option("--print-statement", "print the TPTP statement that a translated problem became")
    .addOption(satOption("--lkf", "elaborate into plain LKF instead of the clausal rules"))
    .addOption(satOption("--emit-lrat <file>", "write the trimmed proof as LRAT"))
    .addOption(satOption("--core <file>", "write the unsatisfiable core"))
    .optionsGroup("First-order proofs:")
    .option("--keep-going", "list every failing step")
    .option("--strict", "apply the ProoVer competition's format rules too")
    .optionsGroup("JSON certificates:")
    .option("--fpc <module>", "use the family that this JavaScript module exports; it runs with your rights")
    .option("--trace", "print the rules that are tried, to standard error")
    .optionsGroup("Options:");
}

function satOption(flags: string, description: string): Option {
  return new Option(flags, description).helpGroup("SAT proofs:");
}

function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < Infinity)) throw new InvalidArgumentError("It must be a positive number.");
  return value;
}

function threadCount(text: string): number {
  const threads = Number(text);
  validateOptions({ threads });
  return threads;
}

function shardOf(text: string): ShardOption {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  const shard = { index: Number(index), count: Number(count) };
  if (!isShard(shard)) throw new InvalidArgumentError("It must be like 1/4, 2/4, 3/4 or 4/4.");
  return shard;
}

function troubleOf(error: unknown): Cause {
  if (!(error instanceof CommanderError || error instanceof TypeError)) return causeOf(error);
  const noCommand = error instanceof CommanderError && error.code === "commander.help";
  const message = noCommand
    ? "missing the command"
    : error.message.replace(/^error: /, "").replaceAll("\n", " ");
  return { verdict: "error", reason: message };
}

/** For bad usage, and whatever else leaves no result to print. */
function reportTrouble(cause: Cause, json: boolean): number {
  try {
    if (json) printOut(`${JSON.stringify({ ...cause, warnings: [] })}\n`);
    else printError(`maxchecker: ${describe(cause)}\n`);
  } catch {
    printError(`maxchecker: ${describe(cause)}\n`);
  }
  return EXIT_CODES[cause.verdict];
}
