import { Failure } from "../../base/failure.js";

/** The kernel addresses a file with signed 32-bit words. */
const MAX_BYTES = 2 ** 31 - 2;

export function refuseOversized(file: string, bytes: number): void {
  if (bytes > MAX_BYTES) throw new Failure("undecided", "the problem has 2 GiB or more", { file });
}
