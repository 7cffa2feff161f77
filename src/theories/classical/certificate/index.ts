// The front end for the certificates of a built-in family or of a user's.
import { Failure } from "../../../base/failure.js";
import { BadField, DEFAULT_WORK } from "../../../fpc/elaborate.js";
import type { Trace } from "../../../fpc/trace.js";
import type { Chunk, FrontEnd, Job, ProofSource, Translator } from "../../../base/front-end.js";
import type { Listener } from "../report/listener.js";
import { builtInFamily, FAMILY_NAMES } from "./families.js";
import { JsonFile } from "./json.js";
import { problemOf } from "./problem.js";
import { type Runner, runnerOf } from "../../../fpc/runner.js";

const WORK_PER_BYTE = 200;

export interface CertificateOptions {
  /** With a time limit, a search has no other. */
  readonly timeout?: number;
  readonly dimacs?: boolean;
  /** A user's family, in place of the built-in ones. */
  readonly userFamily?: Runner;
  readonly onTrace?: Trace;
  readonly listener?: Listener;
}

interface Certificate {
  readonly file: JsonFile;
  readonly json: object | undefined;
  readonly runner: Runner;
}

export const frontEnd: FrontEnd<CertificateOptions> = async function* (job) {
  yield* chunksOf(await open(job.proof, job.options), job);
};

export const translate: Translator<CertificateOptions> = async ({ problem, proof, options, budget }) => {
  if (!problem) return undefined;
  const certificate = await open(proof, options);
  try {
    const tptp = await certificate.runner.translate(exactText(problem.bytes), budget);
    if (tptp === undefined) return undefined;
    return { text: tptp, elaborate: (job) => chunksOf(certificate, { ...job, options }) };
  } catch (error) {
    throw error instanceof Failure ? error.at({ file: problem.name }) : error;
  }
};

/** Replacing each byte that is not UTF-8 with U+FFFD could make one name of two, so such a file is read as Latin-1. */
function exactText(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

/** The default budget, which grows with the input. */
export function workFor(bytes: number, { timeout }: Pick<CertificateOptions, "timeout">): number {
  return timeout === undefined ? DEFAULT_WORK + WORK_PER_BYTE * bytes : Infinity;
}

async function open(proof: ProofSource, { userFamily }: CertificateOptions): Promise<Certificate> {
  const file = await JsonFile.read(proof);
  if (userFamily) return { file, json: file.objectIfAny(), runner: userFamily };
  const json = await file.object();
  const name = "fpc" in json ? json.fpc : undefined;
  const family = typeof name === "string" ? await builtInFamily(name) : undefined;
  if (family) return { file, json, runner: runnerOf(family) };
  const found = name === undefined ? "but it is missing" : `found ${JSON.stringify(name)}`;
  throw await file.placed(new BadField(["fpc"], `expected one of ${FAMILY_NAMES.join(", ")}, ${found}`));
}

async function* chunksOf(
  { file, json, runner }: Certificate,
  job: Job<CertificateOptions>,
): AsyncGenerator<Chunk> {
  const { options, budget } = job;
  const problem = await problemOf(job.problem, options.dimacs === true);
  const request = {
    problem,
    text: file.text,
    json,
    work: workFor(file.size + job.problem.bytes.length, options),
  };
  try {
    const { chunks, witnesses } = await runner.elaborate(request, budget, options.onTrace, options.listener);
    if (Object.keys(witnesses).length > 0) job.report?.({ witnesses });
    yield* chunks;
  } catch (error) {
    // The family turned out to want JSON, so this says what keeps the file from being that.
    if (error instanceof BadField && !json) await file.object();
    throw error instanceof Failure ? await file.placed(error) : error;
  }
}
