import { problemOf } from "../../../theories/classical/certificate/problem.js";
import type { ProblemSource } from "../../../base/front-end.js";
import type { Result } from "../../../library/result.js";
import type { ReportData } from "../../../theories/shared/steps/data.js";
import type {
  RecordedProblem,
  RecordedProof,
} from "../../../theories/classical/report/recording/recording.js";
import type { Drafts } from "../../../theories/shared/steps/draft.js";
import { markFailures } from "./failures.js";
import { Inputs } from "../../../theories/classical/report/steps/inputs.js";
import { lkfDrafts } from "../../../theories/classical/report/steps/lkf.js";
import { pack } from "./pack.js";
import { clausalDrafts, modelDrafts } from "../../../theories/classical/report/steps/sat.js";

export interface Steps {
  readonly data: ReportData;
  /** How many steps the page leaves out. */
  readonly omitted: number;
  readonly remark?: string;
}

export async function stepsOf(
  proof: RecordedProof,
  problem: RecordedProblem,
  result: Result,
): Promise<Steps> {
  const drafts = await draftsOf(proof, problem, result);
  const steps = [...drafts.steps];
  const failing = result.verdict === "verified" ? [] : markFailures(steps, result);
  const concluding = steps.findLast(({ certified }) => certified?.at(-1)?.kind === "conclude");
  const last = concluding ?? steps.findLast(({ status }) => status === "checked") ?? steps.at(-1);
  const data = pack({ ...drafts, steps }, failing.length > 0 || !last ? failing : [last]);
  return { data, omitted: (drafts.omitted ?? 0) + steps.length - data.steps.length, remark: drafts.remark };
}

async function draftsOf(proof: RecordedProof, problem: RecordedProblem, result: Result): Promise<Drafts> {
  if (proof.kind === "clausal") return clausalDrafts(proof, problem);
  if (proof.kind === "model") return modelDrafts(proof, problem);
  if (proof.frames.length === 0 && !proof.derivation && !proof.certificate) return { steps: [] };
  const source: ProblemSource = { ...problem, include: (path) => problem.includes.get(path) };
  const dimacs = problem.syntax === "dimacs";
  return lkfDrafts(proof, new Inputs(await problemOf(source, dimacs), dimacs), result.verdict === "verified");
}
