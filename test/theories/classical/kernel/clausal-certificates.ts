// Writes clausal certificates from DIMACS literals, and runs the kernel on them.
import { kernel } from "../../../../src/kernel/classical/index.js";
import type { Outcome, Shard } from "../../../../src/kernel/index.js";

export type Clause = readonly number[];
export type Words = readonly number[];

export const CLAUSAL = 1;
export const MODEL = 2;
export const CORE = 3;
export const UNSATISFIABLE: unknown = { kind: "accepted", conclusion: "unsatisfiable" };

export function satisfiedBy(...assignment: number[]): unknown {
  return { kind: "accepted", conclusion: "satisfiable", details: { assignment } };
}

export function refutedBy(...core: number[]): unknown {
  return { kind: "accepted", conclusion: "unsatisfiable", details: { core } };
}

/** Every step held, but none was the empty clause. */
export const ALL_HELD: unknown = { kind: "no-conclusion" };

/** In a witness, the image true. Its negation is false. */
export const TRUE = Infinity;

export type Witness = readonly (readonly [literal: number, image: number])[];

function encode(literal: number): number {
  if (Math.abs(literal) === TRUE) return literal > 0 ? 1 : 0;
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

const counted = (words: Words): Words => [words.length, ...words];

export function lemma(slot: number, clause: Clause, hints: Words, witness: Witness = []): Words {
  return [1, slot, ...[clause.map(encode), witness.flat().map(encode), hints].flatMap(counted)];
}

export const deletion = (...slots: number[]): Words => [2, ...counted(slots)];
export const variables = (highest: number): Words => [3, highest];

export const bytesOf = (words: Words): Uint8Array => new Uint8Array(Int32Array.from(words).buffer);
export const frame = (words: Words): Uint8Array => bytesOf(counted(words));

export function certificate(mode: number, ...frames: Words[]): Uint8Array {
  return bytesOf([0x4358414d, 1, mode, ...frames.flatMap(counted)]);
}

export function dimacs(
  clauses: readonly Clause[],
  count = Math.max(0, ...clauses.flat().map(Math.abs)),
): Buffer {
  const lines = [["p cnf", count, clauses.length], ...clauses.map((clause) => [...clause, 0])];
  return Buffer.from(lines.map((line) => line.join(" ")).join("\n"));
}

export function outcomeOf(problem: Uint8Array, chunks: Iterable<Uint8Array>, shard?: Shard): Outcome {
  const session = kernel.open(problem, { shard });
  for (const chunk of chunks) session.feed(chunk);
  return session.finish();
}

export function check(clauses: readonly Clause[], ...steps: Words[]): Outcome {
  return outcomeOf(dimacs(clauses), [certificate(CLAUSAL, [], steps.flat())]);
}

export function refused(step: number, reason: string, detail: number): Outcome {
  return { kind: "refused", step, reason, detail };
}

// prettier-ignore
export const SQUARE = [[1, 2], [-1, 2], [1, -2], [-1, -2]];
export const SQUARE_PROOF = [lemma(5, [2], [1, 2]), lemma(6, [], [5, 3, 4])];
