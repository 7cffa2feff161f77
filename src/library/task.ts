import type { NamedInput } from "./input.js";
import type { ElaborateOptions, Progress } from "./options.js";
import type { Syntax } from "./result.js";

/** The options that are plain data. */
export type Settings = Omit<ElaborateOptions, "signal" | "onProgress" | "onTrace"> & {
  readonly trace?: boolean;
};

/** One call of the library, in a form that can move to another thread. */
export interface Task {
  readonly command: "check" | "elaborate" | "verify" | "query";
  readonly problem: NamedInput | undefined;
  readonly proof: NamedInput;
  readonly settings: Settings;
}

/** What a running task tells its caller. */
export type TaskEvent =
  | { readonly kind: "syntax"; readonly syntax: Syntax }
  | { readonly kind: "trace"; readonly line: string }
  | { readonly kind: "progress"; readonly progress: Progress };

/** The caller's side of a running task. */
export interface Observer {
  readonly signal?: AbortSignal;
  hear(event: TaskEvent): void;
}
