import type { ProofFacts } from "../fpc/queries.js";
import { escapeHidden, jsonLine } from "../base/hidden.js";
import type { Cause, NotVerified, Result, Statement, Syntax, Verified } from "../library/result.js";
import { printError, printOut } from "./print.js";

export const EXIT_CODES = { verified: 0, rejected: 1, error: 2, undecided: 3 } as const;

export interface VerdictFlags {
  readonly json?: boolean;
  readonly printStatement?: boolean;
  /** For a verdict on a problem that the command was not given. */
  readonly printHash?: boolean;
}

const CONCLUSIONS = {
  theorem: "the conjecture follows from the axioms",
  unsatisfiable: "the problem is unsatisfiable",
  satisfiable: "the problem is satisfiable",
} as const;

/** Prints a result, and gives its exit code. `assumed` is the syntax to answer in where the problem was never read. */
export function printVerdict(result: Result, flags: VerdictFlags, assumed: Syntax): number {
  if (flags.json) printOut(jsonLine(result));
  else {
    if (result.verdict === "error") printError(`maxchecker: ${describe(result)}\n`);
    printOut(asText(result, flags, result.syntax ?? assumed));
  }
  return EXIT_CODES[result.verdict];
}

/** A guess, for answering where the problem could not be read. */
export function syntaxByName(problem = ""): Syntax {
  return /\.(cnf|dimacs)(\.\w+)?$/i.test(problem) ? "dimacs" : "tptp";
}

/** Comments in the problem's syntax, and then the verdict's line. */
function asText(result: Result, { printStatement, printHash }: VerdictFlags, syntax: Syntax): string {
  const statement = result.statement?.translated ? result.statement.text : undefined;
  const comments = [
    ...result.warnings.map((warning) => `warning: ${warning}`),
    ...translationLines(result.statement, printStatement),
    ...(printHash && result.verdict === "verified"
      ? [`the problem's SHA-256 is ${result.problem.sha256}`]
      : []),
    ...(result.verdict === "verified" ? successLines(result) : failureLines(result, syntax)),
  ];
  const marker = syntax === "dimacs" ? "c" : "%";
  const lines = [...comments.map((comment) => `${marker} ${oneLine(comment)}`), verdictLine(result, syntax)];
  if (printStatement && statement !== undefined) lines.unshift(statement.trimEnd());
  return `${lines.join("\n")}\n`;
}

function translationLines(statement: Statement | undefined, printed = false): string[] {
  if (!statement?.translated) return [];
  const origin = statement.fromProof
    ? "no problem was given, so the statement was taken from the proof itself"
    : "the problem was translated to TPTP by unverified code";
  return [`${origin}: ${printed ? "it is printed above" : "--print-statement shows it"}`];
}

function successLines({ conclusion, witnesses = {}, facts }: Verified & { facts?: ProofFacts }): string[] {
  const findings = [
    ...Object.entries(witnesses).map(([name, term]) => `${name} = ${term}`),
    ...(facts ? factLines(facts) : []),
  ];
  const caveat = findings.length > 0 ? ["read off the proof, and not checked by the kernel:"] : [];
  return [CONCLUSIONS[conclusion], ...caveat, ...findings];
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
  // An SZS line carries its reason, but for a time-out.
  const inVerdictLine = syntax === "tptp" && result.limit !== "time" && result.failures === undefined;
  return (result.failures ?? [result]).flatMap((cause) => [
    ...(inVerdictLine ? [] : [`${cause.verdict}: ${describe(cause)}`]),
    ...(cause.counterModel === undefined ? [] : `counter-model: ${cause.counterModel}`.split("\n")),
  ]);
}

function verdictLine(result: Result, syntax: Syntax): string {
  if (syntax === "dimacs") return result.verdict === "verified" ? "s VERIFIED" : "s NOT VERIFIED";
  if (result.verdict === "verified") return "% SZS status VerifiedGood";
  if (result.limit === "time") return "% SZS status Timeout";
  return `% SZS status ${result.verdict === "rejected" ? "VerifiedBad" : "Unknown"} : ${describe(result)}`;
}

/** `file:line:column: step name: reason`, with the parts that are known. */
export function describe({ file, line, column, offset, step, reason }: Cause): string {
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
