import { writeSync } from "node:fs";
import { codeOf, onFile } from "../library/node/system-error.js";

const RETRY_MILLISECONDS = 5;

/** Throws a `Failure` where standard output cannot be written. A reader that has left, as `head` does, is no error. */
export function printOut(text: string): void {
  onFile("write", "<stdout>", () => writeAll(1, text));
}

export function printError(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // There is nowhere left to say so, and the exit code still tells the verdict.
  }
}

function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if (codeOf(error) === "EPIPE") return;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
