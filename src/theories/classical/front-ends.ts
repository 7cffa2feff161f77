import { Failure } from "../../base/failure.js";
import type { CertificateOptions } from "./certificate/index.js";
import type { Chunk, FrontEnd, Job, Translator } from "../../base/front-end.js";
import { SAT_FORMATS, type SatFormat } from "./sat/options.js";
import { type FrontEndName, isMaximalCertificate } from "./detect.js";
import type { Settings } from "../../library/task.js";

export type Sink = (bytes: Uint8Array) => void;

/** The settings, with each output file opened. */
export interface FrontEndOptions extends Omit<Settings, "emitLrat" | "core">, CertificateOptions {
  readonly emitLrat?: Sink;
  readonly core?: Sink;
  /** The certificate must be the same on every run. */
  readonly reproducible: boolean;
}

export interface FrontEndModule {
  readonly frontEnd: FrontEnd<FrontEndOptions>;
  readonly translate?: Translator<FrontEndOptions>;
}

/** Each front end is loaded only when a proof needs it. */
export const FRONT_ENDS: Record<FrontEndName, () => Promise<FrontEndModule>> = {
  sat: async () => {
    const { satFrontEnd } = await import("./sat/index.js");
    const satFormat = (format?: string): SatFormat | undefined => SAT_FORMATS.find((name) => name === format);
    return {
      frontEnd: (job) =>
        satFrontEnd({ ...job, options: { ...job.options, format: satFormat(job.options.format) } }),
    };
  },
  tstp: async () => ({ frontEnd: (await import("../../first-order/tstp/index.js")).tstp }),
  prover9: () => import("../../first-order/prover9/index.js"),
  certificate: () => import("./certificate/index.js"),
  maxc: () => Promise.resolve({ frontEnd: savedCertificate }),
};

async function* savedCertificate({ proof }: Job<unknown>): AsyncGenerator<Chunk> {
  // The kernel would wait for a whole header, and take a shorter file of another kind as cut off.
  if (!isMaximalCertificate(proof.head))
    throw new Failure("error", "this is not a maximal certificate, as elaborate writes it", {
      file: proof.name,
    });
  const explain: Chunk["explain"] = ({ step, reason }) =>
    new Failure("rejected", reason, { step: String(step) });
  for await (const bytes of proof.chunks) yield { bytes, explain };
}
