import { closeSync, constants, fstatSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { OpenFile } from "../host.js";
import { STANDARD_INPUT } from "../input.js";
import { onFile } from "./system-error.js";

const CHUNK_BYTES = 1 << 20;

/** A thread that is blocked in a system call cannot be stopped. So files are opened, and pipes read, without blocking. */
const WITHOUT_BLOCKING = constants.O_RDONLY | constants.O_NONBLOCK;

const isStandardInput = (path: string): boolean => path === STANDARD_INPUT || path === "/dev/stdin";

/** For anything but a named pipe, which `openPipe` takes. */
export async function openFile(path: string, name: string): Promise<OpenFile> {
  const borrowed = isStandardInput(path);
  const fd = borrowed ? 0 : onFile("read", name, () => openSync(path, WITHOUT_BLOCKING));
  const stats = onFile("read", name, () => fstatSync(fd));
  if (borrowed && (stats.isFIFO() || stats.isSocket()))
    return { chunks: await readPipe(fd), size: undefined };
  if (borrowed && stats.isCharacterDevice()) {
    const { isatty, ReadStream } = await import("node:tty");
    if (isatty(fd)) return { chunks: new ReadStream(fd), size: undefined };
  }
  const size = stats.isFile() ? stats.size : undefined;
  return { chunks: readChunks(fd, name, size, !borrowed), size };
}

/**
 * The descriptor of a named pipe, or undefined for any other path. The worker that reads it must not be the one to
 * open it: a worker closes all that it opened when it ends, and the socket in `readPipe` has done so already.
 */
export function openPipe(path: string): number | undefined {
  try {
    return !isStandardInput(path) && statSync(path).isFIFO() ? openSync(path, WITHOUT_BLOCKING) : undefined;
  } catch {
    // `openFile` meets the same error in its turn, and reports it.
    return undefined;
  }
}

export async function readPipe(fd: number): Promise<AsyncIterable<Uint8Array>> {
  const { Socket } = await import("node:net");
  return new Socket({ fd, readable: true, writable: false });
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

export function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isSpecialFile(path: string): boolean {
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

/** The same for two paths to one file. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev.toString()}:${ino.toString()}`;
  } catch {
    return resolve(path);
  }
}
