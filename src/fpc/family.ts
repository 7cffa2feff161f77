import type { Problem } from "../logic/problem.js";
import type { MaximalProof } from "./maxc/proof.js";
import type { Proof } from "./proof.js";

/** A certificate format, whose certificates are of type `C` once they have been read. */
export interface Family<C = unknown> {
  /** What a certificate's `fpc` field says. */
  readonly name: string;
  readonly summary?: string;
  /** Reads a certificate's other fields. Without a schema, `prove` gets them as they are. */
  readonly schema?: Schema<C>;
  /** Reads a certificate that is text of the family's own. With this, no certificate is JSON, and `schema` is idle. */
  readText?(text: string, problem: Problem): C;
  /** Reads a problem that is written in a syntax of the family's own. Gives undefined for TPTP. */
  translate?(problem: string): Problem | undefined;
  /** Writes the proof that the certificate stands for, up to `proof.conclude`. */
  prove(certificate: C, proof: Proof): void;
  /** The fields of a certificate that keeps this family's part of a proof, in the form that a variant names. */
  distil?(proof: MaximalProof, variant?: string): object;
  readonly variants?: readonly string[];
}

/** A synchronous Standard Schema, as Valibot, Zod and ArkType make them. */
export interface Schema<C> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Validation<C> | Promise<Validation<C>>;
  };
}

type Validation<C> =
  { readonly value: C; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}
