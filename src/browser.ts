import { Failure } from "./failure.js";
import { apiOf } from "./library/api.js";
import type { Host } from "./library/host.js";
import { runTask } from "./library/run.js";

function noFiles(path: string): never {
  throw new Failure("error", "a browser has no files to open by path", { file: path });
}

const host: Host = {
  async sha256(bytes) {
    const digest = await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>);
    return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
  },
  open: noFiles,
  includeFinder: noFiles,
  create: noFiles,
  loadFamily: noFiles,
};

export type * from "./library/types.js";
export const { check, elaborate, verify, query, join } = apiOf((task, observer) =>
  runTask(task, host, observer),
);
