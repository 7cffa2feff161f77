import { type Command, InvalidArgumentError, Option } from "commander";
import { isExpectation, wordsOf } from "../library/expectation.js";
import { isShard, type ShardOption, validateOptions } from "../library/options.js";
import {
  CONCLUSIONS,
  FORMATS,
  PROBLEM_LANGUAGES,
  THEORY_NAMES,
  THEORY_OPTIONS,
} from "../library/theories.js";
import type { CommandName } from "../theories/shared/theory.js";
import { flagOf } from "./flag-names.js";

export const PROBLEM_HELP = `the problem, in ${PROBLEM_LANGUAGES}`;

/** Adds a command to the program. Its action gives the exit code to `exitWith`. */
export type Register = (program: Command, exitWith: (code: number) => void) => void;

export function addCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--json", "print the result as one JSON object");
}

/** The options of every command that checks a problem, and those that the theories give this one. */
export function withSettings(command: Command, name: CommandName): Command {
  command.addOption(
    new Option("--theory <name>", "the problem's meaning (default: detected)").choices(THEORY_NAMES),
  );
  if (name !== "read")
    command.option("--expect <words>", "the conclusions that count, between commas, or any", expectation);
  command
    .option("--timeout <seconds>", "end in undecided after this long", positiveNumber)
    .option("--max-memory <MB>", "end in undecided above this much resident memory", positiveNumber);
  for (const [option, { kind, help, group, commands }] of Object.entries(THEORY_OPTIONS))
    if (commands.includes(name))
      command.addOption(
        new Option(flagOf(option) + (kind === "switch" ? "" : " <file>"), help).helpGroup(group),
      );
  return command;
}

/** The flag may be given several times. */
function expectation(text: string, earlier: readonly string[] = []): string[] {
  if (!isExpectation(text))
    throw new InvalidArgumentError(`It must be any, or some of ${Object.keys(CONCLUSIONS).join(", ")}.`);
  return wordsOf([...earlier, ...wordsOf(text)]);
}

/** The arguments `[problem] <proof>`. */
export function withProblemAndProof(command: Command): Command {
  return command
    .usage("[options] [problem] <proof>")
    .argument("[problem]", `${PROBLEM_HELP}; a proof that carries its own can do without`)
    .argument("[proof]", "a prover's output or a certificate, or - for standard input")
    .hook("preAction", ({ args }) => {
      if (args.length === 0) throw new TypeError("missing the problem and the proof");
    })
    .addOption(formatOption());
}

export function formatOption(): Option {
  return new Option("--format <format>", "the proof's format (default: detected)").choices(
    Object.keys(FORMATS),
  );
}

export function printStatementOption(): Option {
  return new Option("--print-statement", "print the statement that a translated problem became");
}

export function familyOption(): Option {
  const help = "use the family that this JavaScript module exports; it runs with your rights";
  return new Option("--fpc <module>", help).helpGroup("Certificate families:");
}

export function threadsOption(): Option {
  return satOption("--threads <N>", "read and check a large proof in N threads").argParser(threadCount);
}

export function shardOption(): Option {
  return satOption("--shard <I/N>", "check only the I-th of N shares of the lemmas").argParser(shardOf);
}

function satOption(flags: string, description: string): Option {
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
