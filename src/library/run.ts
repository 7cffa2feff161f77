// What each command does with a check.
import { concatenate } from "../base/bytes.js";
import { causeOf } from "../base/cause.js";
import type { Checked } from "../theories/shared/checker.js";
import { Check } from "./check.js";
import type { Host } from "./host.js";
import { toBytes } from "./input.js";
import { lacks, type Loaded } from "./opening.js";
import type { Elaborated, NotVerified, Queried, Result, Verified } from "./result.js";
import type { Observer, Task } from "./task.js";

/** Runs a task on this thread. It never throws. */
export async function runTask(task: Task, host: Host, observer: Observer): Promise<Result> {
  const check = new Check(task, host, observer);
  let result: Result;
  try {
    result = await check.limits.race(() => perform(task, check, observer));
    if (result.verdict === "verified") check.outputs.commit();
  } catch (error) {
    result = check.notVerified(causeOf(error));
  }
  if (result.verdict !== "verified") result = await check.withHints(result);
  check.close(result);
  return result;
}

async function perform({ command, settings }: Task, check: Check, observer: Observer): Promise<Result> {
  const loaded = await check.open();
  if (command === "read") return check.read();
  if (settings.replayAs !== undefined) return exportReplay(check, loaded, settings.replayAs, observer);
  if (command === "elaborate") return elaborate(check, loaded);
  if (command === "query") return query(check, loaded);
  const started = await check.start(loaded);
  return settings.shard ? check.runShard(started) : check.run(started);
}

async function elaborate(check: Check, loaded: Loaded): Promise<Result | Elaborated> {
  const { theory, checker } = loaded;
  const { proof, settings } = check.task;
  const { to, output: path } = settings;
  const distil = to === undefined ? undefined : await (checker.distiller?.(to) ?? lacks(theory, "distil"));
  const output = path === undefined ? undefined : check.outputs.sink(path);
  // A search may start its certificate again, which a file cannot follow.
  if (output && !distil && proof) return check.run(await check.start(loaded), { add: output });

  return withCertificate(check, loaded, async (result, checked) => {
    const certificate = distil ? toBytes(await distil(checked)) : checked.maximal;
    output?.(certificate);
    return output ? result : { ...result, certificate };
  });
}

function exportReplay(check: Check, loaded: Loaded, root: string, observer: Observer): Promise<Result> {
  return withCertificate(check, loaded, async (result, checked) => {
    const replay = await (loaded.checker.replay?.(checked, root) ?? lacks(loaded.theory, "export"));
    observer.hear({ kind: "replay", replay });
    return { ...result, warnings: [...result.warnings, ...replay.warnings] };
  });
}

function query(check: Check, loaded: Loaded): Promise<Queried> {
  return withCertificate(check, loaded, async (result, checked) => ({
    ...result,
    facts: await (loaded.checker.query?.(checked) ?? lacks(loaded.theory, "answer a query")),
  }));
}

/** Checks the proof, and goes on with its maximal certificate if that is verified. */
async function withCertificate<T>(
  check: Check,
  loaded: Loaded,
  goOn: (result: Verified, checked: Checked) => Promise<T>,
): Promise<T | NotVerified> {
  const started = await check.start(loaded);
  const pieces: Uint8Array[] = [];
  const result = await check.run(started, {
    add: (bytes) => pieces.push(bytes),
    clear: () => pieces.splice(0),
  });
  if (result.verdict !== "verified") return result;
  const { problem, syntax, statement, options } = started;
  return goOn(result, {
    problem: problem.asRead(syntax),
    sha256: result.problem.sha256,
    statement,
    conclusion: result.conclusion,
    details: result.details,
    maximal: concatenate(pieces),
    options,
    budget: check.budget,
  });
}
