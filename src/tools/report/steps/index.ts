import type { Result } from "../../../library/result.js";
import type { ReportData } from "../../../theories/shared/steps/data.js";
import type { Drafts } from "../../../theories/shared/steps/draft.js";
import { markFailures } from "./failures.js";
import { pack } from "./pack.js";

export interface Steps {
  readonly data: ReportData;
  /** How many steps the page leaves out. */
  readonly omitted: number;
  readonly remark?: string;
}

export function stepsOf(drafts: Drafts, result: Result): Steps {
  const steps = [...drafts.steps];
  const failing = result.verdict === "verified" || result.unexpected ? [] : markFailures(steps, result);
  const concluding = steps.findLast(({ certified }) => certified?.at(-1)?.kind === "conclude");
  const last = concluding ?? steps.findLast(({ status }) => status === "checked") ?? steps.at(-1);
  const data = pack({ ...drafts, steps }, failing.length > 0 || !last ? failing : [last]);
  return { data, omitted: (drafts.omitted ?? 0) + steps.length - data.steps.length, remark: drafts.remark };
}
