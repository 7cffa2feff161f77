// Clauses that a program holds as arrays, as the DIMACS text that the kernel reads. This is trusted.
import { concatenate } from "../../base/bytes.js";
import { Failure } from "../../base/failure.js";

/** Each clause is a list of literals: `3` is the third variable, and `-3` its negation. */
export type Clauses = readonly (readonly number[] | Int32Array)[];

const LAST_VARIABLE = 2 ** 31 - 1;
const PIECE_LENGTH = 1 << 16;

/** Clause number n is on line n + 1. */
export function dimacsOf(clauses: object): Uint8Array | undefined {
  if (!Array.isArray(clauses)) return undefined;
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let [text, variables, count] = ["", 0, 0];
  for (const clause of clauses as unknown[]) {
    count++;
    if (!Array.isArray(clause) && !(clause instanceof Int32Array)) throw malformed(count, "is not an array");
    for (const literal of clause as Iterable<unknown>) {
      if (!isLiteral(literal)) {
        const found = typeof literal === "number" ? literal : `a value of type ${typeof literal}`;
        throw malformed(count, `has ${found}, but a literal is an integer other than 0, below 2^31 in size`);
      }
      variables = Math.max(variables, Math.abs(literal));
      text += `${literal} `;
    }
    text += "0\n";
    if (text.length < PIECE_LENGTH) continue;
    pieces.push(encoder.encode(text));
    text = "";
  }
  return concatenate([encoder.encode(`p cnf ${variables} ${count}\n`), ...pieces, encoder.encode(text)]);
}

function isLiteral(value: unknown): value is number {
  return (
    typeof value === "number" && Number.isInteger(value) && value !== 0 && Math.abs(value) <= LAST_VARIABLE
  );
}

const malformed = (clause: number, fault: string): Failure =>
  new Failure("error", `clause ${clause} ${fault}`);
