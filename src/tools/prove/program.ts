// Finds and runs a prover's program.
import { execa, type StdoutStderrOption } from "execa";
import { closeSync, openSync } from "node:fs";
import { basename } from "node:path";
import { Failure } from "../../base/failure.js";
import { onFile } from "../../library/node/system-error.js";
import { filesNamed, isExecutable } from "./path.js";
import { ProcessTree } from "./process-tree.js";
import type { Watch } from "./watch.js";
import type { Workspace } from "./workspace.js";

/** How a program ended: by one of these two. */
export interface Ending {
  readonly exitCode?: number;
  readonly signal?: string;
}

/** The absolute path of the first that is installed. A name with a folder in it is not looked for on `PATH`. */
export function findProgram(names: readonly string[]): string {
  const isPath = basename(names[0]) !== names[0];
  const files = isPath ? filesNamed(names, ["."]) : filesNamed(names);
  const program = files.find(isExecutable);
  if (program !== undefined) return program;
  if (files.length > 0)
    throw new Failure("error", "cannot run it: it is not executable", { file: files[0], code: "io" });
  if (isPath) throw new Failure("error", "cannot run it: no such file", { file: names[0], code: "io" });
  throw new Failure("error", `${names.join(" or ")} is not on PATH: install it, or give its path to --with`, {
    code: "io",
  });
}

/** Runs a program in the workspace, which gets what it prints. Whatever happens, none of its processes is left. */
export async function runProgram(
  program: string,
  args: readonly string[],
  workspace: Workspace,
  watch: Watch,
): Promise<Ending> {
  watch.signal.throwIfAborted();
  // With descriptors of its own, its output does not pass through this process, and no pipe waits for a stray child.
  const [stdout, stderr] = [workspace.output, workspace.errors].map((path) =>
    onFile("write", path, () => openSync(path, "w")),
  );
  const child = execa(program, args, {
    cwd: workspace.folder,
    env: { TMPDIR: workspace.folder },
    stdio: ["ignore", stdout as StdoutStderrOption, stderr as StdoutStderrOption],
    detached: true,
    reject: false,
  });
  closeSync(stdout);
  closeSync(stderr);
  if (child.pid === undefined) {
    const { code = "" } = await child;
    const cause = code === "ENOENT" ? "its interpreter is missing" : code;
    throw new Failure("error", `cannot run it: ${cause}`, { file: program, code: "io" });
  }
  workspace.occupy(child.pid);
  const tree = (watch.prover = new ProcessTree(child.pid));
  try {
    return await watch.race(child);
  } finally {
    watch.prover = undefined;
    await tree.kill();
    workspace.occupy();
  }
}
