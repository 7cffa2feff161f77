import { setTimeout as sleep } from "node:timers/promises";
import { listProcesses, type RunningProcess } from "./process-table.js";

/** A process that is stuck in the system, or is another user's, is not waited for longer than this many rounds. */
const MOST_ROUNDS = 200;
const MILLISECONDS_BETWEEN_ROUNDS = 10;

/** A process that leads a session of its own, and all that it starts. */
export class ProcessTree {
  private sessions: ReadonlySet<number>;

  constructor(private readonly leader: number) {
    this.sessions = new Set([leader]);
  }

  residentBytes(): number {
    return this.members().reduce((sum, member) => sum + member.residentBytes(), 0);
  }

  /** Resolves once all are gone. They get no time to tidy up, since their folder is about to be removed. */
  async kill(): Promise<void> {
    // Listed first: a child in a new session is known by its parent only while that lives.
    let members = this.members();
    killIfThere(-this.leader);
    for (let round = 0; members.length > 0 && round < MOST_ROUNDS; round++) {
      for (const { pid } of members) killIfThere(pid);
      await sleep(MILLISECONDS_BETWEEN_ROUNDS);
      members = this.members();
    }
  }

  private members(): RunningProcess[] {
    const all = listProcesses();
    const members = new Set(all.filter(({ session }) => this.sessions.has(session)));
    // A set's iterator also visits what is added on the way.
    for (const { pid } of members) for (const other of all) if (other.parent === pid) members.add(other);
    // An empty session is forgotten, since the system may use its number again.
    this.sessions = new Set([...members].map(({ session }) => session));
    return [...members];
  }
}

function killIfThere(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}
