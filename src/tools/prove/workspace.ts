import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { onFile } from "../../library/node/system-error.js";

export const PROOF_FILE = "proof";
const GUARD = new URL("./guard-worker.js", import.meta.url);

/** The private folder in which a prover runs. */
export class Workspace {
  readonly folder = onFile("write", tmpdir(), () => mkdtempSync(resolve(tmpdir(), "maxchecker-")));
  readonly output = join(this.folder, "stdout");
  readonly errors = join(this.folder, "stderr");
  readonly proof = join(this.folder, PROOF_FILE);
  /** In a session of its own, so that a signal to this process's group passes it by. */
  private readonly guard = spawn(process.execPath, [fileURLToPath(GUARD), this.folder], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });

  constructor() {
    // Without a guard, only a `prove` that is killed outright leaves anything.
    for (const part of [this.guard, this.guard.stdin]) part.on("error", () => undefined);
  }

  /** Names the process that leads the prover's session, or none. */
  occupy(leader?: number): void {
    this.guard.stdin.write(`${leader ?? ""}\n`);
  }

  /** How many bytes the prover has written. */
  written(): number {
    const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    return sizeOf(this.output) + sizeOf(this.proof);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
    this.guard.kill("SIGKILL");
  }
}
