import type { Cause } from "../../../base/cause.js";
import type { NotVerified } from "../../../library/result.js";
import { type Draft, positionOf } from "../../../theories/shared/steps/draft.js";

/** Gives each cause to its step, and tells the steps, the verdict's own first. One that is not among them is added. */
export function markFailures(steps: Draft[], result: NotVerified): Draft[] {
  const named = new Map<string, Draft[]>();
  for (const step of steps) if (!named.get(step.name)?.push(step)) named.set(step.name, [step]);

  function stepOf(cause: Cause): Draft | undefined {
    if (cause.step === undefined) return undefined;
    const namesakes = named.get(cause.step) ?? [];
    const placed = namesakes.filter(({ line, offset }) => line === cause.line && offset === cause.offset);
    // The steps of a JSON certificate are listed without their lines.
    const isUnplaced = ({ line, offset, status }: Draft) =>
      (line ?? offset) === undefined && status !== "input";
    const here = placed.length > 0 ? placed : namesakes.filter(isUnplaced);
    const found = here.find(({ status }) => status !== "checked") ?? here.at(-1);
    if (found) return found;
    steps.push({
      name: cause.step,
      ...positionOf(cause),
      rule: "",
      formula: () => "",
      status: "unchecked",
      parents: [],
    });
    return steps.at(-1);
  }

  const blamed = steps.find((step) => step.blamed);
  const marked = new Set<Draft>();
  for (const cause of [result, ...(result.failures ?? [])]) {
    // The page marks the step that the verdict names, even if the fault showed while another was rebuilt.
    const namesAnother = cause.step !== undefined && cause.step !== blamed?.name && named.has(cause.step);
    const step = (result.failures || namesAnother ? undefined : blamed) ?? stepOf(cause);
    if (!step || marked.has(step)) continue;
    step.status = cause.verdict === "rejected" ? "failed" : "undecided";
    step.cause = { reason: cause.reason, counterModel: cause.counterModel };
    marked.add(step);
  }
  return [...marked];
}
