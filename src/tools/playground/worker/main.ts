import { causeOf } from "../../../base/cause.js";
import type { NamedInput } from "../../../library/input.js";
import type { Elaborated } from "../../../library/result.js";
import { runTask } from "../../../library/run.js";
import type { Task } from "../../../library/task.js";
import { theoryCalled } from "../../../library/theories.js";
import { pageOf, type Recording } from "../../report/index.js";
import { printedStatement } from "../../report/statement.js";
import { type Done, type FromWorker, type Job, nameOf } from "../messages.js";
import { hostOf } from "./host.js";

const send = (message: FromWorker): void => postMessage(message);

function inputOf(path: "problem" | "proof", job: Job): NamedInput | undefined {
  const name = nameOf(path, job);
  return name === undefined ? undefined : { kind: "file", name, path };
}

async function perform(job: Job): Promise<Done> {
  const { problem, proof, includes, product } = job;
  const task: Task = {
    command: product === "certificate" ? "elaborate" : "check",
    problem: inputOf("problem", job),
    proof: inputOf("proof", job),
    settings: { record: product === "report", recordProblem: product === undefined },
  };
  const recorded: Partial<Recording> = {};
  const host = hostOf({ ...(problem && { problem }), ...(proof && { proof }) }, includes);
  const result = await runTask(task, host, {
    hear(event) {
      if (event.kind === "progress") send({ progress: event.progress });
      if (event.kind === "recorded") Object.assign(recorded, event.part);
    },
  });
  if (product === "report") {
    const files = { problem: problem?.name, proof: proof?.name ?? "built-in search" };
    return { result, file: new Blob([await pageOf({ ...recorded, result }, files)], { type: "text/html" }) };
  }
  if (product === undefined && result.verdict !== "error")
    return { result, statement: await statementOf(recorded) };
  if (result.verdict !== "verified") return { result };
  const { certificate, ...verified } = result as Extract<Elaborated, { verdict: "verified" }>;
  const file = new Blob([certificate as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" });
  return { result: verified, file };
}

async function statementOf({ problem }: Partial<Recording>): Promise<Done["statement"]> {
  const checker = await theoryCalled(problem?.theory)?.load();
  return problem && checker && printedStatement({ problem, checker });
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  perform(data).then(send, (error: unknown) => send({ result: { ...causeOf(error), warnings: [] } }));
});
