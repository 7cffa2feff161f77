import { once } from "node:events";
import type { NamedInput } from "../../library/input.js";
import { openPipe } from "../../library/node/files.js";
import { startThread } from "../../library/node/supervision.js";
import type { NotVerified } from "../../library/result.js";
import type { Settings } from "../../library/task.js";
import { type Language, type Prover, problemsFor } from "../../theories/classical/provers/provers.js";
import type { Watch } from "./watch.js";
import type { Workspace } from "./workspace.js";

export type ProblemFile = Extract<NamedInput, { kind: "file" }>;

export interface Request {
  readonly file: ProblemFile;
  /** The descriptor, where the file is a named pipe. */
  readonly pipe: number | undefined;
  /** How to read the problem, and the files that the command will write. */
  readonly settings: Settings;
  /** The copy is written in `language` to `target`, if the problem is in one of the `accepted` ones. */
  readonly language: Language;
  readonly target: string;
  readonly accepted: readonly Language[];
}

/** The user's files as they were given. The proof is checked against these bytes, whatever happens to any file meanwhile. */
export interface Posed {
  readonly language: Language;
  readonly bytes: Uint8Array;
  readonly includes: Record<string, Uint8Array>;
}

/** Reads the problem and writes the prover's copy, in a worker that has a large stack and can be stopped. */
export async function poseProblem(
  file: ProblemFile,
  settings: Settings,
  prover: Prover,
  workspace: Workspace,
  watch: Watch,
): Promise<Posed | NotVerified> {
  const workerData: Request = {
    file,
    settings,
    pipe: openPipe(file.path),
    language: prover.reads,
    target: workspace.problem(prover.reads),
    accepted: problemsFor(prover),
  };
  const worker = startThread(new URL("./pose-worker.js", import.meta.url), watch.megabytes, workerData);
  try {
    const [answer] = (await watch.race(once(worker, "message"))) as [Posed | NotVerified];
    return answer;
  } finally {
    await worker.terminate();
  }
}
