import { Budget } from "../base/budget.js";
import { concatenate } from "../base/bytes.js";
import type { Chunk } from "../base/chunk.js";
import { Failure, type Place } from "../base/failure.js";
import { printTerm } from "../logic/print.js";
import type { Problem } from "../logic/problem.js";
import { Exhausted } from "./backbone.js";
import { DUMMY, resolve } from "./engine/values.js";
import type { Family, Schema } from "./family.js";
import { BackboneProof, type EvidenceWatch } from "./proof.js";
import { showDeadEnd } from "./show.js";
import type { Trace } from "./trace.js";

/** The ticks that a search gets where nobody has set a time limit: several seconds' worth. */
export const DEFAULT_WORK = 10_000_000;

export interface Elaboration {
  readonly chunks: readonly Chunk[];
  /** In TPTP syntax, by variable. */
  readonly witnesses: Readonly<Record<string, string>>;
}

/** The maximal certificate for a family's certificate, given as parsed JSON or as its text. Only the kernel can vouch for it. */
export function elaborate(family: Family, problem: Problem, certificate: object | string): Uint8Array {
  return elaborateWatched(family, problem, certificate);
}

export function elaborateWatched(
  family: Family,
  problem: Problem,
  certificate: object | string,
  watch?: EvidenceWatch,
): Uint8Array {
  const read =
    typeof certificate === "string" && family.readText
      ? family.readText(certificate, problem)
      : readCertificate(
          family,
          typeof certificate === "string" ? (JSON.parse(certificate) as object) : certificate,
        );
  const { chunks } = runFamily(family, problem, read, limited(new Budget(), DEFAULT_WORK), { watch });
  return concatenate(chunks.map(({ bytes }) => bytes));
}

export interface Onlookers {
  readonly trace?: Trace;
  /** Where the family fails, it is given what was written, and where that was. */
  readonly onUnsent?: (chunks: readonly Chunk[], failing: Place) => void;
  readonly watch?: EvidenceWatch;
}

export function runFamily<C>(
  family: Family<C>,
  problem: Problem,
  certificate: C,
  budget: Budget,
  { trace, onUnsent, watch }: Onlookers = {},
): Elaboration {
  const proof = new BackboneProof(problem, budget, trace, watch);
  try {
    family.prove(certificate, proof);
  } catch (error) {
    onUnsent?.(proof.chunks(), proof.place);
    if (error instanceof Exhausted)
      throw new Failure("rejected", `${error.reason}: ${showDeadEnd(error.deepest)}`, proof.place);
    throw error instanceof Failure ? error.at(proof.place) : error;
  }
  if (!proof.backbone.isConcluded)
    throw new Failure("undecided", `the family ${family.name} did not conclude its proof`, {
      code: "family",
    });
  const witnesses = [...proof.witnesses].map(
    ([name, term]) => [name, printTerm(resolve(term, DUMMY))] as const,
  );
  return { chunks: proof.chunks(), witnesses: Object.fromEntries(witnesses) };
}

export function limited(budget: Budget, work: number): Budget {
  let left = work;
  return new Budget((done) => {
    budget.tick(done);
    left -= done;
    if (left >= 0) return;
    const reason = "the search used up its default budget: with a timeout, it goes on until then";
    throw new Failure("undecided", reason, { limit: "search" });
  });
}

/** Validates every field but `fpc`. */
export function readCertificate<C>({ name, schema }: Family<C>, json: object): C {
  const fields = Object.fromEntries(Object.entries(json).filter(([key]) => key !== "fpc"));
  if (!schema) return fields as C;
  const result = validate(schema, fields);
  if (result instanceof Promise) throw new Failure("error", `the schema of ${name} must be synchronous`);
  if (!result.issues) return result.value;
  const [{ path = [], message }] = result.issues;
  const keys = path.map((segment) => (typeof segment === "object" ? segment.key : segment));
  throw new BadField(
    keys.map((key) => (typeof key === "number" ? key : String(key))),
    message,
  );
}

/** A parser that a schema calls gives a place within one string, which would be wrong for the file. */
function validate<C>(schema: Schema<C>, fields: object) {
  try {
    return schema["~standard"].validate(fields);
  } catch (error) {
    throw error instanceof Failure ? new BadField([], error.reason) : error;
  }
}

/** A certificate is malformed. The reason spells the path as JSONPath does: `$.steps[2].from`. */
export class BadField extends Failure {
  constructor(
    readonly path: readonly (string | number)[],
    readonly expected: string,
  ) {
    super(
      "error",
      `$${path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("")}: ${expected}`,
    );
  }
}
