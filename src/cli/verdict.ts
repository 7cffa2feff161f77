import type { ProofFacts } from "../fpc/queries.js";
import { escapeHidden, jsonLine } from "../base/hidden.js";
import { counted } from "../base/wording.js";
import type { Cause } from "../base/cause.js";
import type { NotVerified, Result, Verified } from "../library/result.js";
import { CONCLUSIONS, syntaxOf } from "../library/theories.js";
import type { Statement } from "../theories/shared/checker.js";
import type { Syntax } from "../theories/shared/theory.js";
import { flagOf } from "./flag-names.js";
import { printError, printOut } from "./print.js";

export const EXIT_CODES = { verified: 0, rejected: 1, error: 2, undecided: 3 } as const;

export interface VerdictFlags {
  readonly json?: boolean;
  readonly printStatement?: boolean;
  /** For a verdict on a problem that the command was not given. */
  readonly printHash?: boolean;
  /** For an answer that the user has not seen yet. */
  readonly printAnswer?: boolean;
}

/** Prints a result, and gives its exit code. Where the problem was never read, its name tells the syntax to answer in. */
export function printVerdict(result: Result, flags: VerdictFlags, problemName?: string): number {
  if (flags.json) printOut(jsonLine(result));
  else {
    if (result.verdict === "error") printError(`maxchecker: ${describe(result)}\n`);
    printOut(asText(result, flags, syntaxOf(result, problemName)));
  }
  return EXIT_CODES[result.verdict];
}

/** Comments in the problem's syntax, and then the verdict's line. */
function asText(
  result: Result,
  { printStatement, printHash, printAnswer }: VerdictFlags,
  syntax: Syntax,
): string {
  const statement = result.statement?.translated ? result.statement.text : undefined;
  const comments = [
    ...result.warnings.map((warning) => `warning: ${warning}`),
    ...translationLines(result.statement, syntax, printStatement),
    ...(printHash && result.verdict === "verified" ? originLines(result) : []),
    ...(result.verdict === "verified" ? successLines(result) : failureLines(result, syntax)),
  ];
  const details = printAnswer && result.verdict === "verified" ? result.details : undefined;
  const cause = result.verdict === "verified" ? undefined : result;
  const lines = [
    ...comments.map((comment) => `${syntax.comment} ${oneLine(comment)}`),
    ...((details && syntax.answerLines?.(details)) ?? []),
    syntax.verdictLine(cause, cause ? describe(cause) : ""),
  ];
  if (printStatement && statement !== undefined) lines.unshift(statement.trimEnd());
  return `${lines.join("\n")}\n`;
}

function originLines({ problem, shardOptions = {} }: Verified): string[] {
  const flags = Object.entries(shardOptions).map(([name, value]: [string, unknown]) =>
    value === true ? flagOf(name) : `${flagOf(name)} ${String(value)}`,
  );
  return [
    `the problem's SHA-256 is ${problem.sha256}`,
    ...(flags.length > 0 ? [`the shards ran with ${flags.join(" ")}`] : []),
  ];
}

function translationLines(statement: Statement | undefined, syntax: Syntax, printed = false): string[] {
  if (!statement?.translated) return [];
  const origin = statement.fromProof
    ? "no problem was given, so the statement was taken from the proof itself"
    : `the problem was translated to ${syntax.title} by unverified code`;
  return [`${origin}: ${printed ? "it is printed above" : "--print-statement shows it"}`];
}

function successLines({
  conclusion,
  core,
  witnesses = {},
  facts,
}: Verified & { facts?: ProofFacts }): string[] {
  const findings = [
    ...Object.entries(witnesses).map(([name, term]) => `${name} = ${term}`),
    ...(facts ? factLines(facts) : []),
  ];
  const caveat = findings.length > 0 ? ["read off the proof, and not checked by the kernel:"] : [];
  return [
    CONCLUSIONS[conclusion],
    ...(core ? [`so is a core of ${counted(core.length, "clause")}`] : []),
    ...caveat,
    ...findings,
  ];
}

function factLines({ axioms, lemmas, witnesses, decideDepth }: ProofFacts): string[] {
  return [
    ...axioms.map((name) => `axiom ${name}`),
    ...lemmas.map((formula) => `lemma ${formula}`),
    ...witnesses.map(({ formula, variable, term }) => `witness in ${formula}: ${variable} = ${term}`),
    `decide depth ${decideDepth}`,
  ];
}

function failureLines(result: NotVerified, syntax: Syntax): string[] {
  const reason = describe(result);
  const inVerdictLine = result.failures === undefined && syntax.verdictLine(result, reason).endsWith(reason);
  return (result.failures ?? [result]).flatMap((cause) => [
    ...(inVerdictLine ? [] : [`${cause.verdict}: ${describe(cause)}`]),
    ...(cause.counterModel === undefined ? [] : `counter-model: ${cause.counterModel}`.split("\n")),
    ...(cause.stack?.split("\n") ?? []),
  ]);
}

/** `file:line:column: step name: reason`, with the parts that are known. */
export function describe({ file, line, column, offset, step, reason }: Omit<Cause, "code">): string {
  const parts = [
    [file, line, column].filter((part) => part !== undefined).join(":"),
    offset === undefined || line !== undefined ? "" : `byte ${offset}`,
    step === undefined ? "" : `step ${step}`,
    reason,
  ];
  return oneLine(parts.filter((part) => part !== "").join(": "));
}

/** Names from the input must not pass for a verdict, to a script that reads lines or searches them, or steer a terminal. */
export function oneLine(text: string): string {
  return escapeHidden(
    text.replace(/(SZS)\s+(status)|(Verified)(Good|Bad)/gi, "$1$3-$2$4").replaceAll("VERIFIED", "verified"),
  );
}
