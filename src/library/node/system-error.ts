import { Failure } from "../../base/failure.js";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs a file operation, and words its error without the system call and path that Node adds. */
export function onFile<T>(action: "read" | "write", file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined || !(error instanceof Error)) throw error;
    const cause = CAUSES[code] ?? error.message.replace(/^\w+: (.*?), \w+( .*)?$/s, "$1");
    throw new Failure("error", `cannot ${action} it: ${cause}`, { file, code: "io" });
  }
}
