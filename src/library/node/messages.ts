import type { MessagePort } from "node:worker_threads";
import type { Cause } from "../../base/cause.js";
import type { NamedInput } from "../input.js";
import type { Result } from "../result.js";
import type { Task, TaskEvent } from "../task.js";

export type Role = "problem" | "proof";

/** A stream stays with the caller, and the worker pulls from it. A named pipe becomes the worker's. */
export type SentInput =
  | Exclude<NamedInput, { kind: "stream" }>
  | { readonly kind: "remote"; readonly name: string }
  | { readonly kind: "pipe"; readonly name: string; readonly fd: number };

export interface SentTask extends Omit<Task, Role> {
  readonly problem: SentInput | undefined;
  readonly proof: SentInput | undefined;
  /** All that is said about this task goes through here, so nothing can reach the worker's next one. */
  readonly port: MessagePort;
  /** Where the worker keeps the count of its own megabytes, if that is wanted. */
  readonly usage?: Int32Array;
}

export type FromWorker =
  | TaskEvent
  | { readonly kind: "pull"; readonly role: Role }
  | { readonly kind: "temporary"; readonly path: string }
  | { readonly kind: "result"; readonly result: Result };

/** The answer to a pull. With neither field, the stream has ended. */
export interface Pulled {
  readonly chunk?: Uint8Array;
  readonly failure?: Cause;
}
