import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../../../src/base/failure.js";
import { nodeHost } from "../../../src/library/node/host.js";
import { readProblemFile } from "../../../src/library/problem/file.js";

const BUFFER = { maxBuffer: 2 ** 30 };

/** Runs a shell command with the content on its standard input and in `in`. It writes to standard output, or to `out.zip`. */
export function pack(cwd: string, command: string, content: Uint8Array | string): Buffer {
  const zip = join(cwd, "out.zip");
  rmSync(zip, { force: true });
  writeFileSync(join(cwd, "in"), content);
  const output = execFileSync("sh", ["-c", `cat in | ${command}`], { cwd, stdio: "pipe", ...BUFFER });
  return existsSync(zip) ? readFileSync(zip) : output;
}

/** What the format's own tool makes of an archive, if it takes it. */
export function byTool(cwd: string, command: string, archive: Uint8Array): Buffer | undefined {
  writeFileSync(join(cwd, "archive.zip"), archive);
  const { status, stdout } = spawnSync("sh", ["-c", `${command} < archive.zip`], { cwd, ...BUFFER });
  return status === 0 ? stdout : undefined;
}

/** The bytes that the kernel would get, or the failure. */
export async function byUs(archive: Uint8Array): Promise<Buffer | Failure> {
  try {
    const { bytes } = await readProblemFile(
      { kind: "bytes", name: "archive", bytes: archive },
      nodeHost(),
      () => {},
    );
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}

export function randomNumbers(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Clauses, noise, runs of one byte and copies of earlier parts, so that every kind of block and match occurs. */
export function sample(seed: number, length: number): Buffer {
  const random = randomNumbers(seed);
  const bytes = Buffer.alloc(length + 11, "c a sample\n");
  for (let at = 11; at < bytes.length;) {
    const end = Math.min(bytes.length, at + 1 + random(length / 12));
    const kind = random(4);
    if (kind === 0) while (at < end) at += bytes.write(`${random(200) - 100} ${random(9000)} 0\n`, at);
    else if (kind === 1) while (at < end) bytes[at++] = random(256);
    else if (kind === 2) bytes.fill(random(256), at, (at = end));
    else at += bytes.copy(bytes, at, random(at), end);
  }
  return bytes;
}
