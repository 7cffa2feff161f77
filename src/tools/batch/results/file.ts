import { appendFileSync, chmodSync, closeSync, fsyncSync, openSync, realpathSync, statSync } from "node:fs";
import { Failure } from "../../../base/failure.js";
import { createOutput } from "../../../library/node/output.js";
import { onFile } from "../../../library/node/system-error.js";
import { type Entry, lineOf } from "./entry.js";
import { Lock } from "./lock.js";
import { readEntries } from "./stored.js";

/** Where the entries go that a resumed batch replaces. */
export const outdatedFile = (path: string): string => `${path}.old`;

/** The file that a batch adds its entries to, each as soon as it is known. */
export class ResultsFile {
  /** What it held before. */
  readonly entries: readonly Entry[] = [];
  private fd: number;
  /** A device or a pipe needs none. */
  private readonly lock: Lock | undefined;

  constructor(
    private readonly path: string,
    resume: boolean,
  ) {
    this.fd = this.attempt(() => openSync(path, "a"));
    try {
      if (statSync(path).isFile()) this.lock = new Lock(path, realpathSync.native(path));
      if (resume && !this.lock) throw this.error("only a regular file can be resumed");
      if (resume) this.entries = readEntries(path);
      else if (this.lock && statSync(path).size > 0)
        throw this.error("it exists already: add --resume to go on with it, or name another file");
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Writes the file anew, without a torn line. The outdated entries are safe in their own file first. */
  setAside(outdated: ReadonlySet<Entry>): void {
    this.lock?.confirm();
    const old = outdatedFile(this.path);
    if (outdated.size > 0)
      onFile("write", old, () => {
        const fd = openSync(old, "a");
        for (const entry of outdated) appendFileSync(fd, lineOf(entry));
        fsyncSync(fd);
        closeSync(fd);
      });
    let temporary = this.path;
    const output = createOutput(this.path, (path) => (temporary = path));
    try {
      this.attempt(() => chmodSync(temporary, statSync(this.path).mode));
      for (const entry of this.entries) if (!outdated.has(entry)) output.write(Buffer.from(lineOf(entry)));
      output.commit();
    } finally {
      output.discard();
    }
    const fd = this.attempt(() => openSync(this.path, "a"));
    closeSync(this.fd);
    this.fd = fd;
  }

  add(entry: Entry): void {
    this.lock?.confirm();
    this.attempt(() => appendFileSync(this.fd, lineOf(entry)));
  }

  close(): void {
    this.lock?.release();
    closeSync(this.fd);
  }

  private attempt<T>(operation: () => T): T {
    return onFile("write", this.path, operation);
  }

  private error(reason: string): Failure {
    return new Failure("error", reason, { file: this.path });
  }
}
