import { closeSync, constants, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Source } from "../../formats/format.js";
import type { OpenFile } from "../host.js";
import { STANDARD_INPUT } from "../input.js";
import { onFile } from "./system-error.js";

const CHUNK_BYTES = 1 << 20;

/** A thread that is blocked in a system call cannot be stopped. So pipes are opened and read without blocking. */
export async function openFile(path: string, name: string): Promise<OpenFile> {
  const borrowed = path === STANDARD_INPUT || path === "/dev/stdin";
  const fd = borrowed
    ? 0
    : onFile("read", name, () => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  const stats = onFile("read", name, () => fstatSync(fd));
  if (stats.isFIFO() || stats.isSocket()) {
    const { Socket } = await import("node:net");
    return { chunks: new Socket({ fd, readable: true, writable: false }), size: undefined };
  }
  if (stats.isCharacterDevice()) {
    const { isatty, ReadStream } = await import("node:tty");
    if (isatty(fd)) return { chunks: new ReadStream(fd), size: undefined };
  }
  const size = stats.isFile() ? stats.size : undefined;
  return { chunks: readChunks(fd, name, size, !borrowed), size };
}

function* readChunks(
  fd: number,
  name: string,
  size: number | undefined,
  owned: boolean,
): Generator<Uint8Array> {
  try {
    for (let done = 0; ;) {
      // A small file needs no large buffer, but it may have grown.
      const expected = size === undefined || done > size ? CHUNK_BYTES : size - done + 1;
      const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, expected));
      const length = onFile("read", name, () => readSync(fd, buffer));
      if (length === 0) return;
      done += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    if (owned) closeSync(fd);
  }
}

/** Looks in the problem's folder, then under `$TPTP`. */
export function findInclude(path: string, problemPath: string): Source | undefined {
  const folders = [dirname(problemPath), process.env.TPTP].filter((folder) => folder !== undefined);
  const name = (isAbsolute(path) ? [path] : folders.map((folder) => join(folder, path))).find(isRegularFile);
  return name === undefined ? undefined : { name, bytes: onFile("read", name, () => readFileSync(name)) };
}

export function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
