import { Failure } from "../../base/failure.js";
import type { FrontEnd, ProofSource, Translator } from "../../base/front-end.js";
import type { FrontEndModule, Options, Sink, Situation } from "../shared/checker.js";
import { savedCertificate } from "../shared/saved-certificate.js";
import type { CertificateOptions } from "./certificate/index.js";
import { detectFrontEnd, type FrontEndName } from "./detect.js";
import type { EvidenceOptions } from "./options.js";
import type { Listener } from "./report/listener.js";
import { SAT_FORMATS, type SatOptions } from "./sat/options.js";

export type FrontEndOptions = SatOptions &
  CertificateOptions & { readonly dimacs: boolean; readonly wantsCore: boolean } & Pick<
    EvidenceOptions,
    "keepGoing" | "strict"
  >;

interface Module {
  readonly frontEnd: FrontEnd<FrontEndOptions>;
  readonly translate?: Translator<FrontEndOptions>;
}

/** Each front end is loaded only when a proof needs it. */
const FRONT_ENDS: Record<FrontEndName, () => Promise<Module>> = {
  sat: async () => ({ frontEnd: (await import("./sat/index.js")).satFrontEnd }),
  tstp: async () => ({ frontEnd: (await import("../../first-order/tstp/index.js")).tstp }),
  prover9: () => import("../../first-order/prover9/index.js"),
  certificate: () => import("./certificate/index.js"),
  maxc: () => Promise.resolve({ frontEnd: savedCertificate }),
};

export async function frontEndFor(
  { name: file, head }: ProofSource,
  { syntax, hasProblem, options, kernelAlone }: Situation,
): Promise<FrontEndModule> {
  const format = options.userFamily ? "certificate" : options.format;
  const kind = kernelAlone ? "maxc" : detectFrontEnd(head, syntax, format);
  const isUnreadable = hasProblem && syntax === undefined;
  // An empty SAT proof is right for a problem with an empty clause.
  if (head.length === 0 && kind !== "sat" && !isUnreadable)
    throw new Failure("error", "the proof is empty", { file, line: 1, column: 1 });
  if (kind === "sat" && syntax === "tptp")
    throw new Failure("error", "a SAT proof needs a DIMACS problem", { file, code: "mismatch" });
  if ((kind === "tstp" || kind === "prover9") && syntax === "dimacs")
    throw new Failure("error", "a first-order proof needs a first-order problem", { file, code: "mismatch" });
  const { frontEnd, translate } = await FRONT_ENDS[kind]();
  const own = ownOptions(options);
  return {
    frontEnd: (job) => frontEnd({ ...job, options: own }),
    translate: translate && ((job) => translate({ ...job, options: own })),
  };
}

/** The library's options, as the front ends take them. */
export function ownOptions(
  options: Options & { readonly core?: boolean | Sink; readonly lkf?: boolean },
): FrontEndOptions {
  const { format, syntax, core, purpose, listener, usedOnly, lkf } = options;
  return {
    ...options,
    format: SAT_FORMATS.find((name) => name === format),
    dimacs: syntax === "dimacs",
    // Distillation reads LKF steps.
    ...(purpose === "distil" && { lkf: true }),
    core: typeof core === "function" ? core : undefined,
    wantsCore: Boolean(core) || (!lkf && (purpose === "query" || usedOnly === true)),
    listener: listener as Listener | undefined,
  };
}
