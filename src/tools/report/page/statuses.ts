import type { Status } from "../../../theories/shared/steps/data.js";

/** Each has a mark and a word of its own, so that colour is never the only signal. */
export const STATUSES: Record<Status, { mark: string; word: string; meaning: string }> = {
  failed: { mark: "✗", word: "failed", meaning: "The evidence is wrong here." },
  undecided: { mark: "?", word: "undecided", meaning: "It is neither confirmed nor shown to be wrong." },
  checked: { mark: "✓", word: "checked", meaning: "The kernel accepted it." },
  unchecked: { mark: "○", word: "not checked", meaning: "The check ended without the kernel accepting it." },
  unused: {
    mark: "–",
    word: "not needed",
    meaning: "The verdict does not rest on it, and the kernel did not check it.",
  },
  input: { mark: "■", word: "given", meaning: "It comes from the problem." },
  goal: { mark: "◇", word: "goal", meaning: "It says what is to be proved, and is not used as a fact." },
};
