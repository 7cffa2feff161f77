import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { onPath } from "../src/tools/prove/path.js";

/** A file in bench/ offers its sections as `export const sections: Section[]`. */
export interface Section {
  readonly name: string;
  /** `scratch` is an empty folder, removed afterwards. */
  run(scratch: string): Promise<void> | void;
}

export type Command = readonly [program: string, ...args: string[]];

const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));

export const maxchecker = (...args: string[]): Command => [process.execPath, CLI, ...args];
export const EMPTY_NODE: Command = [process.execPath, "-e", "0"];

/** The path of a program on PATH. */
export function peer(name: string): string | undefined {
  return onPath(name);
}

/** The seconds that some work takes by the clock. */
export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Runs a whole process, and throws unless it succeeds: the time of a failure means nothing. */
export function run(
  [program, ...args]: Command,
  succeeded: (status: number | null, stdout: string) => boolean = (status) => status === 0,
): void {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  if (!succeeded(status, stdout))
    throw new Error(`${[program, ...args].join(" ")} failed:\n${stdout.slice(-500)}${stderr}`);
}

/** The median seconds of each contender. They take turns, so that a busy moment slows them all. */
export async function medianSeconds(
  rounds: number,
  contenders: readonly (Command | (() => unknown))[],
): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, contender] of contenders.entries())
      times[i].push(await seconds(typeof contender === "function" ? contender : () => run(contender)));
  return times.map(median);
}

/** The peak resident memory of a check that ends with this status, in megabytes. */
export async function peakMegabytes(
  args: string[],
  { input = [], status: expected = 0 }: { input?: Iterable<string>; status?: number } = {},
): Promise<number> {
  const [node, ...command] = maxchecker("check", ...args);
  const hook = "process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS))";
  const child = spawn(node, ["--import", `data:text/javascript,${hook}`, ...command], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const [output, [status]] = await Promise.all([
    text(child.stdout),
    once(child, "close"),
    pipeline(input, child.stdin),
  ]);
  if (status !== expected) throw new Error(`check ${args.join(" ")} failed:\n${output}`);
  return (Number(/peak (\d+)/.exec(output)?.[1]) * 1024) / 1e6;
}

/** The least value that a share of all values, between 0 and 1, does not exceed. */
export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export interface Case {
  readonly group: string;
  /** Undefined where the proof carries its problem. */
  readonly problem: string | undefined;
  readonly proof: string;
}

/** The right proofs whose group has this prefix, from the table that $CASES names (docs/performance.md). */
export function corpus(groupPrefix: string): Case[] {
  const table = process.env.CASES;
  if (!table) return [];
  const path = (file: string): string => resolve(table, "..", file);
  return readFileSync(table, "utf8")
    .split(/\r?\n/)
    .map((line) => line.split("\t"))
    .filter(([group, , , expected]) => group.startsWith(groupPrefix) && expected === "verified")
    .map(([group, problem, proof]) => ({
      group,
      problem: problem === "-" ? undefined : path(problem),
      proof: path(proof),
    }));
}

export type Bound = { readonly atMost: number } | { readonly atLeast: number };

export const tally = { met: 0, missed: 0, skipped: 0 };

/** Prints a measurement that has no target. */
export function figure(what: string, value: number, unit = ""): void {
  printRow(what, `${rounded(value)} ${unit}`, "");
}

export function target(what: string, value: number, bound: Bound, unit = ""): void {
  const met = "atMost" in bound ? value <= bound.atMost : value >= bound.atLeast;
  const wanted = "atMost" in bound ? `at most ${bound.atMost}` : `at least ${bound.atLeast}`;
  tally[met ? "met" : "missed"]++;
  printRow(what, `${rounded(value)} ${unit}`, `${met ? "met" : "MISSED"}: ${wanted}`);
}

export function skip(what: string, why: string): void {
  tally.skipped++;
  printRow(what, "", `skipped: ${why}`);
}

const rounded = (value: number): number => Number(value.toPrecision(3));

function printRow(what: string, value: string, remark: string): void {
  console.log(`  ${what.padEnd(64)} ${value.padEnd(16)} ${remark}`.trimEnd());
}
