import { once } from "node:events";
import { join } from "node:path";
import { concatenate } from "../../base/bytes.js";
import { refuseOversized } from "../../library/problem/size.js";
import type { NamedInput } from "../../library/input.js";
import { openPipe } from "../../library/node/files.js";
import { startThread } from "../../library/node/supervision.js";
import type { NotVerified } from "../../library/result.js";
import type { Settings } from "../../library/task.js";
import type { Route } from "../../library/theories.js";
import type { Chosen } from "./choice.js";
import type { Watch } from "./watch.js";
import type { Workspace } from "./workspace.js";

export interface Request {
  readonly input: Exclude<NamedInput, { kind: "stream" }>;
  /** The descriptor, where the input is a named pipe. */
  readonly pipe: number | undefined;
  /** How to read the problem, and the files that the command will write. */
  readonly settings: Settings;
  /** The prover's row, and what to call it in messages. */
  readonly key: string;
  readonly name: string;
  /** Where to write its copy. */
  readonly target: string;
}

/** The user's files as they were given. The proof is checked against these bytes, whatever happens to any file meanwhile. */
export interface Posed {
  readonly route: Route;
  readonly bytes: Uint8Array;
  readonly includes: Record<string, Uint8Array>;
  /** For the case that the prover finds nothing. */
  readonly hints: readonly string[];
}

/** Reads the problem and writes the prover's copy, in a worker that has a large stack and can be stopped. */
export async function poseProblem(
  problem: NamedInput,
  settings: Settings,
  { key, name, prover }: Chosen & { readonly name: string },
  workspace: Workspace,
  watch: Watch,
): Promise<Posed | NotVerified> {
  const workerData: Request = {
    input: problem.kind === "stream" ? await watch.race(whole(problem)) : problem,
    pipe: problem.kind === "file" ? openPipe(problem.path) : undefined,
    settings,
    key,
    name,
    target: join(workspace.folder, prover.reads.file),
  };
  const worker = startThread(new URL("./pose-worker.js", import.meta.url), watch.megabytes, workerData);
  try {
    const [answer] = (await watch.race(once(worker, "message"))) as [Posed | NotVerified];
    return answer;
  } finally {
    await worker.terminate();
  }
}

async function whole({ name, chunks }: Extract<NamedInput, { kind: "stream" }>): Promise<Request["input"]> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    refuseOversized(name, (length += chunk.length));
    pieces.push(chunk);
  }
  return { kind: "bytes", name, bytes: concatenate(pieces) };
}
