import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { maxchecker, resultOf } from "../../support/command.js";
import { SAMPLES } from "../../support/samples.js";

export const THEOREM = SAMPLES["theorem.p"];
export const CERTIFICATE = SAMPLES["cnf.json"];

/** A problem and a right proof for each name. */
export const goodFiles = (...names: string[]) =>
  Object.fromEntries(
    names.flatMap((name) => [
      [`${name}.p`, THEOREM],
      [`${name}.json`, CERTIFICATE],
    ]),
  );

/** A pair whose check never ends. */
export const endlessFiles = (name: string) => ({
  [`${name}.p`]: SAMPLES["endless.p"],
  [`${name}.json`]: SAMPLES["endless.json"],
});

export const until = <T>(condition: () => T | Promise<T>) =>
  vi.waitUntil(condition, { timeout: 150_000, interval: 25 });

/** The summary of a batch in this folder. */
export const batch = (cwd: string, ...args: string[]) => resultOf(["batch", ...args], { cwd });

/** The whole lines of a file of results. */
export function entriesIn(folder: string, file = "out.jsonl") {
  const path = join(folder, file);
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

export const verdictsOf = (entries) =>
  Object.fromEntries(
    entries.map(({ proofFile, problemFile, verdict }) => [proofFile ?? problemFile, verdict]),
  );

/** A batch that runs until the test ends it, or ends. */
export function startBatch(cwd: string, ...args: string[]) {
  const running = maxchecker(["batch", ...args], { cwd });
  onTestFinished(() => void running.kill("SIGKILL"));
  return running;
}

function statusOf(pid: number | string, field: string) {
  try {
    return new RegExp(`^${field}:\\s+(\\S+)`, "m").exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
  } catch {
    return undefined;
  }
}

export const isRunning = (pid: number) => ![undefined, "Z"].includes(statusOf(pid, "State"));

export const isStopped = (pid: number) => statusOf(pid, "State") === "T";

export function killIfRunning(pid: number) {
  try {
    process.kill(pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

export const workersOf = (parent: number) =>
  readdirSync("/proc")
    .filter((pid) => statusOf(pid, "PPid") === String(parent))
    .map(Number)
    .filter(isRunning);
