import { kernel } from "../../kernel/classical/index.js";
import type { Checker } from "../shared/checker.js";
import { prepareDimacs, rewordForDimacs } from "./dimacs-file.js";
import { frontEndFor, ownOptions } from "./front-ends.js";
import { misfit } from "./misfit.js";
import type { ProblemOptions } from "./options.js";
import { statementParts } from "./report/statement.js";

/** Where a certificate's header gives its mode, and the modes that can be shared out: clausal steps, and a core. */
const MODE_OFFSET = 8;
const CLAUSAL_MODES = [1, 3];
const LKF_MODE = 0;

export const checker: Checker = {
  kernel,
  frontEndFor,
  async prepare(file, options: ProblemOptions) {
    return kernel.syntaxOf(file.bytes) === "dimacs" ? prepareDimacs(file, options) : undefined;
  },
  reword: rewordForDimacs,
  misfit,
  canShard: (start) => CLAUSAL_MODES.includes(start[MODE_OFFSET]),
  reviewer: (syntax) =>
    syntax === "tptp" ? async (accepted) => (await import("./review/index.js")).review(accepted) : undefined,
  hints: async (problem, syntax) =>
    syntax === "tptp" ? (await import("./review/misspellings.js")).misspellings(problem) : [],

  async *search(job) {
    yield* (await import("./search/index.js")).search({ ...job, options: ownOptions(job.options) });
  },
  pose: async (...given) => (await import("./provers/pose.js")).pose(...given),

  distiller: async (target) => (await import("./distil.js")).distiller(target),
  query: async (checked) =>
    checked.maximal[MODE_OFFSET] === LKF_MODE
      ? (await import("./distil.js")).query(checked)
      : (await import("./sat/certificate/facts.js")).clausalFacts(checked.maximal, checked.budget),
  families: async () => (await import("./certificate/families.js")).familyListings(),
  replay: async (...given) => (await import("./export/index.js")).replayOf(...given),

  recorder: async () => new (await import("./report/recording/recorder.js")).Recorder(),
  steps: async (...given) => (await import("./report/steps/index.js")).draftsOf(...given),
  statementParts,
};
