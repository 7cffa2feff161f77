import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export type Clause = number[];

/** Every clause over two variables. */
export const SQUARE = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
export const SQUARE_LRAT = "5 2 0 1 2 0\n6 0 5 3 4 0\n";

/** Without its last clause. */
export const CORNER = "p cnf 2 3\n1 2 0\n-1 2 0\n1 -2 0\n";

export function dimacs(clauses: Clause[]) {
  const variables = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => [...clause, 0].join(" ") + "\n").join("")}`;
}

/** Pigeon `p` in hole `h`, both from 0, is variable `p * holes + h + 1`. */
export function pigeons(holes: number): Clause[] {
  const range = (count: number) => Array.from({ length: count }, (_, i) => i);
  const sits = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  return [
    ...range(holes + 1).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole))),
    ...range(holes).flatMap((hole) =>
      range(holes + 1).flatMap((p) => range(p).map((q) => [-sits(p, hole), -sits(q, hole)])),
    ),
  ];
}

/** Gives integers below a bound, the same ones for the same seed. */
export function randomness(seed: number) {
  let state = seed;
  return (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}
export type Random = ReturnType<typeof randomness>;

export function randomClauses(random: Random, variables: number, count: number): Clause[] {
  const literal = () => (1 + random(variables)) * (random(2) ? 1 : -1);
  return Array.from({ length: count }, () => [literal(), literal(), literal()]);
}

export function unsigned(number: number): number[] {
  return number < 128 ? [number] : [128 + (number % 128), ...unsigned(Math.floor(number / 128))];
}

/** Letters stand for themselves, numbers are signed, and arrays hold bytes. */
export function binary(...tokens: (string | number | number[])[]) {
  const bytesOf = (token) =>
    typeof token === "string"
      ? [token.charCodeAt(0)]
      : Array.isArray(token)
        ? token
        : unsigned(2 * Math.abs(token) + +(token < 0));
  return Uint8Array.from(tokens.flatMap(bytesOf));
}

export function binaryLrat(text: string) {
  const steps = text
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  return Buffer.concat(
    steps.map((step) =>
      step[1] === "d" ? binary("d", ...step.slice(2).map(Number)) : binary("a", ...step.map(Number)),
    ),
  );
}

/** A proof of `SQUARE` that derives its unit again and again, under the ids from 5. */
export function longLrat(lemmas: number) {
  const lines = ["5 2 0 1 2 0"];
  for (let id = 6; id < 5 + lemmas; id++) lines.push(`${id} 2 0 1 2 0`, `${id} d ${id - 1} 0`);
  return `${lines.join("\n")}\n${5 + lemmas} 0 ${4 + lemmas} 3 4 0\n`;
}

export const SOLVERS = {
  "binary DRAT": ["cadical", "-q"],
  "text DRAT": ["cadical", "-q", "--no-binary"],
  FRAT: ["cryptominisat5", "--verb=0"],
};

export function solve(folder: string, problem: string, [program, ...flags]: string[]) {
  const [problemPath, proofPath] = [join(folder, "solved.cnf"), join(folder, "solved.proof")];
  writeFileSync(problemPath, problem);
  const { status, stdout, error } = spawnSync(program, [...flags, problemPath, proofPath], {
    encoding: "utf8",
  });
  if (status !== 10 && status !== 20) throw error ?? new Error(`${program} failed: ${stdout}`);
  return { satisfiable: status === 10, answer: stdout, proof: readFileSync(proofPath) };
}

/** Changes, drops, repeats or inserts a few bytes, mostly ones that the file already has. */
export function mutated(random: Random, original: Uint8Array) {
  const bytes = [...original];
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const at = random(bytes.length + 1);
    const byte = random(8) > 0 && original.length > 0 ? original[random(original.length)] : random(256);
    const edit = [[1, byte], [1 + random(8)], [0, byte], [0, ...bytes.slice(at, at + random(24))]][random(4)];
    bytes.splice(at, edit[0], ...edit.slice(1));
  }
  return Uint8Array.from(bytes);
}
