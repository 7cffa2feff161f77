// A check's report, as one page. Nothing here needs Node, but a bundler needs the plugin in scripts/report-page.js.
import { causeOf } from "../../base/cause.js";
import type { Recording } from "../../library/task.js";
import { theoryCalled } from "../../library/theories.js";
import type { Checker } from "../../theories/shared/checker.js";
import { documentOf } from "./html/document.js";
import type { Files } from "./html/verdict.js";
import { type Steps, stepsOf } from "./steps/index.js";

export type { Files, Recording };

const NO_STEPS = "The check ended before it had any step to show.";

/** `recording` is all that the events of a task with the setting `record` held. */
export async function pageOf(recording: Recording, files: Files): Promise<string> {
  const { result, problem } = recording;
  const checker = await theoryCalled(problem?.theory)?.load();
  return documentOf(
    result,
    files,
    problem && checker && { problem, checker },
    await stepsOrWhyNot(recording, checker),
  );
}

async function stepsOrWhyNot(
  { problem, proof, result }: Recording,
  checker: Checker | undefined,
): Promise<Steps | string> {
  if (!problem || !checker?.steps) return NO_STEPS;
  if (!proof) return "A limit ended the check before its steps could be gathered.";
  try {
    const steps = stepsOf(await checker.steps(proof.recorded, problem, proof.isAccepted), result);
    return steps.data.steps.length > 0 ? steps : NO_STEPS;
  } catch (error) {
    // The verdict and the statement are worth a page by themselves.
    return `The steps cannot be shown: ${causeOf(error).reason}.`;
  }
}
