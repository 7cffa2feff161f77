import { expect } from "vitest";
import { check, elaborate } from "../../../../src/index.js";

export const conjecture = (formula: string) => `fof(goal, conjecture, ${formula}).\n`;

/** Clauses named 1, 2, … */
export const clauses = (...texts: string[]) =>
  texts.map((text, i) => `cnf(${i + 1}, axiom, ${text}).\n`).join("");

export const F = conjecture("(a & b) | (~a | ~b)");
export const DRINKER = conjecture("?[X]: (~d(X) | ![Y]: d(Y))");

export const resultFor = (problem: string, certificate: object) =>
  check(problem, JSON.stringify(certificate));

export async function accepts(problem: string, certificate: object) {
  const result = await resultFor(problem, certificate);
  expect(result.verdict, result.reason).toBe("verified");
  return result;
}

export async function refuses(problem: string, certificate: object, details = {}) {
  const result = await resultFor(problem, certificate);
  expect(result).toMatchObject({ verdict: "rejected", ...details });
  return result;
}

/** The certificate that distillation gives, once it is seen to check. */
export async function distilled(problem: string, proof: object | Uint8Array, to: string) {
  const result = await elaborate(problem, proof instanceof Uint8Array ? proof : JSON.stringify(proof), {
    to,
  });
  expect(result.verdict, result.reason).toBe("verified");
  const certificate = JSON.parse(new TextDecoder().decode(result.certificate));
  await accepts(problem, certificate);
  return certificate;
}
