import { createHash } from "node:crypto";
import type { Host } from "../host.js";
import { openFile } from "./files.js";
import { includeFinder } from "./includes.js";
import { gunzip } from "./gunzip.js";
import { refuseChangedKernel } from "./kernel-file.js";
import { startKernelThread } from "./kernel-thread.js";
import { createOutput } from "./output.js";

/** `onTemporary` hears of each file that an unfinished check would leave behind. */
export function nodeHost(onTemporary: (path: string) => void = () => undefined): Host {
  return {
    sha256: (bytes) => Promise.resolve(createHash("sha256").update(bytes).digest("hex")),
    open: openFile,
    includeFinder,
    create: (path) => createOutput(path, onTemporary),
    loadFamily: async (path, timeout) => (await import("./user-family.js")).userFamily(path, timeout),
    startHash: () => createHash("sha256"),
    refuseChangedKernel,
    startKernelThread,
    gunzip,
  };
}
