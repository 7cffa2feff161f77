import { execaSync } from "execa";
import { readdirSync, readFileSync } from "node:fs";

export interface RunningProcess {
  readonly pid: number;
  readonly parent: number;
  /** Its session, or its process group where the system does not tell. An orphan stays in both. */
  readonly session: number;
  readonly residentBytes: () => number;
}

/** All processes but zombies. */
export const listProcesses = process.platform === "linux" ? listFromProc : listFromPs;

/** Containers often have no `ps`. */
export function listFromProc(): RunningProcess[] {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      const stat = readIfThere(`/proc/${pid}/stat`);
      // The program's name comes first, in brackets, and may hold any character.
      const [state, parent, , session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
      if (stat === "" || state === "Z") return [];
      const residentBytes = (): number =>
        1024 * Number(/^VmRSS:\s*(\d+)/m.exec(readIfThere(`/proc/${pid}/status`))?.[1] ?? 0);
      return { pid: Number(pid), parent: Number(parent), session: Number(session), residentBytes };
    });
}

export function listFromPs(): RunningProcess[] {
  const columns = ["pid", "ppid", "pgid", "rss", "stat"].flatMap((column) => ["-o", `${column}=`]);
  const { stdout, failed } = execaSync("ps", ["-A", ...columns], { reject: false });
  return (failed ? [] : stdout.split("\n"))
    .filter((line) => !line.includes("Z"))
    .map((line) => {
      const [pid, parent, session, kilobytes] = line.trim().split(/\s+/).map(Number);
      return { pid, parent, session, residentBytes: () => 1024 * kilobytes };
    });
}

function readIfThere(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}
