import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { Failure } from "../../../base/failure.js";
import { codeOf, onFile } from "../../../library/node/system-error.js";

const HEARTBEAT_SECONDS = 2;
/** A claim lapses after this long without a heartbeat. */
const LAPSE_SECONDS = 30;

/**
 * Keeps two batches from writing one file, on a network's file system too. Each lays a claim beside the file and only
 * then looks for others, so two never both go ahead. The claim of a killed batch is void at once on its own machine.
 */
export class Lock {
  private readonly claim: string;
  private readonly heartbeat: NodeJS.Timeout;

  /** `file` is the name for messages, and `target` the path with its links followed. */
  constructor(
    private readonly file: string,
    target: string,
  ) {
    const folder = dirname(target);
    // A hash, since the name itself may leave no room for more.
    const prefix = `.maxchecker-lock,${createHash("sha256").update(basename(target)).digest("hex").slice(0, 16)},`;
    const own = prefix + [hostname(), process.pid, randomUUID()].join();
    this.claim = join(folder, own);
    onFile("write", file, () => writeFileSync(this.claim, ""));
    this.heartbeat = setInterval(() => {
      utimes(this.claim, new Date(), new Date(), () => undefined);
    }, HEARTBEAT_SECONDS * 1000);

    for (const name of readdirSync(folder).filter((name) => name.startsWith(prefix) && name !== own)) {
      const [host, pid] = name.slice(prefix.length).split(",");
      if (isLive(join(folder, name), host, Number(pid))) {
        this.release();
        const reason = `another batch is writing it: process ${pid} on ${host}. If that was killed, wait ${LAPSE_SECONDS} s`;
        throw new Failure("error", reason, { file });
      }
      rmSync(join(folder, name), { force: true });
    }
  }

  /** Throws if the claim lapsed while this process was suspended, and another batch took over. */
  confirm(): void {
    if (!existsSync(this.claim))
      throw new Failure("error", "another batch has taken it over", { file: this.file });
  }

  release(): void {
    clearInterval(this.heartbeat);
    rmSync(this.claim, { force: true });
  }
}

function isLive(claim: string, host: string, pid: number): boolean {
  const beat = statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - beat < LAPSE_SECONDS * 1000 && (host !== hostname() || isRunning(pid));
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
  return !isZombie(pid);
}

/** In a container, often nothing collects a killed process. */
function isZombie(pid: number): boolean {
  try {
    return /^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return false;
  }
}
