import { Failure } from "../../base/failure.js";
import type { Host } from "../host.js";
import { gunzip } from "./gunzip.js";

function noFiles(path: string): never {
  throw new Failure("error", "a browser has no files to open by path", { file: path, code: "usage" });
}

export const webHost: Host = {
  async sha256(bytes) {
    if (!("subtle" in crypto))
      throw new Failure(
        "error",
        "a browser has SHA-256 only in a secure context: serve the page over HTTPS",
        { code: "usage" },
      );
    const digest = await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>);
    return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
  },
  open: noFiles,
  includeFinder: noFiles,
  create: noFiles,
  loadFamily: noFiles,
  gunzip,
};
