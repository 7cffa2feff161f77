import { type Command, InvalidArgumentError, Option } from "commander";
import { FORMATS, isShard, type ShardOption, validateOptions } from "../library/options.js";

/** Adds a command to the program. Its action gives the exit code to `exitWith`. */
export type Register = (program: Command, exitWith: (code: number) => void) => void;

export function addCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--json", "print the result as one JSON object");
}

/** The options of every command that checks one problem. */
export function withSettings(command: Command): Command {
  return command
    .addOption(ignoreHeaderOption())
    .option("--timeout <seconds>", "end in undecided after this long", positiveNumber)
    .option("--max-memory <MB>", "end in undecided above this much resident memory", positiveNumber);
}

/** The arguments `[problem] <proof>`. */
export function withProblemAndProof(command: Command): Command {
  return command
    .usage("[options] [problem] <proof>")
    .argument("[problem]", "a DIMACS, TPTP or LADR problem; Prover9's output can do without")
    .argument("[proof]", "a prover's output or a certificate, or - for standard input")
    .hook("preAction", ({ args }) => {
      if (args.length === 0) throw new TypeError("missing the problem and the proof");
    })
    .addOption(new Option("--format <format>", "the proof's format (default: detected)").choices(FORMATS));
}

export function ignoreHeaderOption(): Option {
  return satOption("--ignore-header", "take a DIMACS problem whose header has the wrong counts");
}

export function threadsOption(): Option {
  return satOption("--threads <N>", "read and check a large proof in N threads").argParser(threadCount);
}

export function shardOption(): Option {
  return satOption("--shard <I/N>", "check only the I-th of N shares of the lemmas").argParser(shardOf);
}

export function satOption(flags: string, description: string): Option {
  return new Option(flags, description).helpGroup("SAT proofs:");
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < Infinity)) throw new InvalidArgumentError("It must be a positive number.");
  return value;
}

function threadCount(text: string): number {
  const threads = Number(text);
  validateOptions({ threads });
  return threads;
}

export function shardOf(text: string): ShardOption {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  const shard = { index: Number(index), count: Number(count) };
  if (!isShard(shard)) throw new InvalidArgumentError("It must be like 1/4, 2/4, 3/4 or 4/4.");
  return shard;
}
