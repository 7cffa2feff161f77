import { statSync } from "node:fs";
import { resolve } from "node:path";
import { STANDARD_INPUT } from "../library/input.js";
import { runInThread } from "../library/node/thread.js";
import { type Settings, type Task, taskOf } from "../library/task.js";
import { printError } from "./print.js";
import { ProgressBar } from "./progress.js";
import { report, type ReportFlags } from "./report.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const DIMACS_NAME = /\.(cnf|dimacs)(\.\w+)?$/i;

export type Flags = Settings & ReportFlags;

/** Runs `check`, `elaborate` or `verify` on `[PROBLEM] PROOF`, and gives the exit code. Bad usage is a `TypeError`. */
export async function runCommand(
  command: Task["command"],
  files: readonly string[],
  flags: Flags,
): Promise<number> {
  const { json, printStatement, ...settings } = flags;
  const [problem, proof] = files.length === 1 ? [undefined, files[0]] : files;
  const task = taskOf(
    command,
    problem === undefined ? undefined : { path: problem },
    { path: proof },
    settings,
  );
  refuseOverwriting(
    settings.fpc === undefined ? files : [...files, settings.fpc],
    [settings.output, settings.emitLrat, settings.core].filter((path) => path !== undefined),
  );

  const interrupted = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interrupted.abort(signal);
  for (const signal of SIGNALS) process.once(signal, interrupt);
  const bar = new ProgressBar();
  const result = await runInThread(task, {
    signal: interrupted.signal,
    hear(event) {
      if (event.kind === "progress") bar.update(event.progress);
      if (event.kind === "trace") printError(`${event.line}\n`);
    },
  });
  await bar.clear();
  const exitCode = report(
    result,
    { json, printStatement },
    DIMACS_NAME.test(problem ?? "") ? "dimacs" : "tptp",
  );
  // Dying of the signal tells a calling shell to stop too.
  if (interrupted.signal.aborted) process.kill(process.pid, interrupted.signal.reason as NodeJS.Signals);
  return exitCode;
}

function refuseOverwriting(inputs: readonly string[], outputs: readonly string[]): void {
  if (outputs.length === 0) return;
  if (outputs.includes(STANDARD_INPUT))
    throw new TypeError("an output must be a file: standard output has the verdict");
  const taken = new Set(inputs.map(identityOf));
  for (const output of outputs) {
    if (taken.has(identityOf(output))) throw new TypeError(`${output} is already an input or another output`);
    taken.add(identityOf(output));
  }
}

/** The same for two paths to one file. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev.toString()}:${ino.toString()}`;
  } catch {
    return resolve(path);
  }
}
