// Many-sorted first-order logic with arithmetic and arrays: SMT-LIB.
import manifest from "../../kernel/sorted/manifest.json" with { type: "json" };
import released from "../../kernel/sorted/released.json" with { type: "json" };
import type { Syntax, Theory } from "../shared/theory.js";
import { FORMATS } from "./formats.js";
import { PROVERS } from "./provers.js";

const SMT_LIB: Syntax = {
  title: "SMT-LIB",
  extensions: ["smt2", "smt"],
  comment: ";",
  verdictLine: (cause) =>
    cause === undefined ? "valid" : cause.verdict === "rejected" ? "invalid" : "unknown",
};

const FIRST_COMMAND = /^\(\s*(set-|declare-|define-|assert\b|check-sat|push\b|echo\b|reset\b|get-)/;
const [LINE_FEED, RETURN, SPACE, SEMICOLON] = [10, 13, 32, 59];

/** Whether the first thing after comments, and perhaps a byte-order mark, is a command. */
function isScript(problem: Uint8Array | undefined): boolean {
  if (problem === undefined) return false;
  let at = problem[0] === 0xef ? 3 : 0;
  for (let inComment = false; at < problem.length; at++) {
    const byte = problem[at];
    inComment = byte === SEMICOLON || (inComment && byte !== LINE_FEED && byte !== RETURN);
    if (!inComment && byte > SPACE) break;
  }
  return FIRST_COMMAND.test(String.fromCharCode(...problem.subarray(at, at + 256)));
}

export const sorted: Theory<{
  name: "sorted";
  syntax: "smtlib";
  conclusion: "unsatisfiable" | "satisfiable";
  format: keyof typeof FORMATS;
  details: {
    /** For SMT-LIB: the number, from 1, of the `check-sat` that the conclusion is about. */
    readonly check?: number;
  };
  problemOptions: object;
  evidenceOptions: object;
  value: never;
}> = {
  name: "sorted",
  summary: "Many-sorted first-order logic with integers, reals and arrays",
  syntaxes: { smtlib: SMT_LIB },
  conclusions: { unsatisfiable: "the problem is unsatisfiable", satisfiable: "the problem is satisfiable" },
  formats: FORMATS,
  options: {},
  provers: PROVERS,
  manifest,
  released,
  claims: isScript,
  load: async () => (await import("./checker.js")).checker,
};
