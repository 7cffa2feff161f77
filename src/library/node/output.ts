import {
  closeSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { Failure } from "../../base/failure.js";
import type { OutputFile } from "../host.js";
import { onFile } from "./system-error.js";

/**
 * Writes beside the target, and renames at the end. `onTemporary` hears of that file before it exists, so that
 * another thread can remove it if this one is stopped. A device or pipe is written directly: renaming would replace it.
 */
export function createOutput(path: string, onTemporary: (path: string) => void): OutputFile {
  const attempt = <T>(operation: () => T): T => onFile("write", path, operation);
  const existing = attempt(() => statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory())
    throw new Failure("error", "cannot write it: it is a folder", { file: path, code: "io" });
  const target = existing?.isFile() ? attempt(() => realpathSync(path)) : path;
  const temporary = existing === undefined || existing.isFile() ? temporaryBeside(target) : undefined;
  if (temporary !== undefined) onTemporary(temporary);
  let fd: number | undefined = attempt(() =>
    temporary === undefined ? openSync(path, "w") : openSync(temporary, "wx"),
  );

  function descriptor(): number {
    if (fd === undefined)
      throw new Failure("error", "cannot write it: the check has ended", { file: path, code: "io" });
    return fd;
  }
  function close(): void {
    if (fd !== undefined) closeSync(fd);
    fd = undefined;
  }
  return {
    write(bytes) {
      for (let done = 0; done < bytes.length;) done += attempt(() => writeSync(descriptor(), bytes, done));
    },
    commit() {
      attempt(() => {
        if (temporary !== undefined) fsyncSync(descriptor());
        close();
        if (temporary !== undefined) renameSync(temporary, target);
      });
    },
    discard() {
      close();
      if (temporary !== undefined) rmSync(temporary, { force: true });
    },
  };
}

function temporaryBeside(target: string): string {
  return join(
    dirname(target),
    `.${basename(target).slice(0, 64)}.${Math.random().toString(36).slice(2)}.tmp`,
  );
}
