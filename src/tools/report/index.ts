// A check's report, as one page. Nothing here needs Node, but a bundler needs the plugin in scripts/report-page.js.
import { causeOf } from "../../library/result.js";
import { documentOf } from "./html/document.js";
import type { Files } from "./html/verdict.js";
import type { Recording } from "../../theories/classical/report/recording/recording.js";
import { type Steps, stepsOf } from "./steps/index.js";

export type { Files, Recording };

const NO_STEPS = "The check ended before it had any step to show.";

/** `recording` is all that the events of a task with the setting `record` held. */
export async function pageOf(recording: Recording, files: Files): Promise<string> {
  return documentOf(recording.result, files, recording.problem, await stepsOrWhyNot(recording));
}

async function stepsOrWhyNot({ problem, proof, result }: Recording): Promise<Steps | string> {
  if (!problem) return NO_STEPS;
  if (!proof) return "A limit ended the check before its steps could be gathered.";
  try {
    const steps = await stepsOf(proof, problem, result);
    return steps.data.steps.length > 0 ? steps : NO_STEPS;
  } catch (error) {
    // The verdict and the statement are worth a page by themselves.
    return `The steps cannot be shown: ${causeOf(error).reason}.`;
  }
}
