import type { NamedInput } from "../../../library/input.js";
import { causeOf } from "../../../base/cause.js";
import type { Elaborated } from "../../../library/result.js";
import { runTask } from "../../../library/run.js";
import type { Task } from "../../../library/task.js";
import { pageOf, type Recording } from "../../report/index.js";
import type { Done, FromWorker, Job } from "../messages.js";
import { hostOf } from "./host.js";

const send = (message: FromWorker): void => postMessage(message);
const inputOf = (path: string, { name }: File): NamedInput => ({ kind: "file", name, path });

async function perform({ problem, proof, includes, product }: Job): Promise<Done> {
  const task: Task = {
    command: product === "certificate" ? "elaborate" : "check",
    problem: problem && inputOf("problem", problem),
    proof: inputOf("proof", proof),
    settings: { record: product === "report" },
  };
  const recorded: Partial<Recording> = {};
  const result = await runTask(task, hostOf({ proof, ...(problem && { problem }) }, includes), {
    hear(event) {
      if (event.kind === "progress") send({ progress: event.progress });
      if (event.kind === "recorded") Object.assign(recorded, event.part);
    },
  });
  if (product === "report") {
    const page = await pageOf({ ...recorded, result }, { problem: problem?.name, proof: proof.name });
    return { result, file: new Blob([page], { type: "text/html" }) };
  }
  if (product === undefined || result.verdict !== "verified") return { result };
  const { certificate, ...verified } = result as Extract<Elaborated, { verdict: "verified" }>;
  const file = new Blob([certificate as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" });
  return { result: verified, file };
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  perform(data).then(send, (error: unknown) => send({ result: { ...causeOf(error), warnings: [] } }));
});
