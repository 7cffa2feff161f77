// Finds the evidence in a solver's output, and hands it to the reader of its format.
import type { Chunk } from "../../base/chunk.js";
import type { Job } from "../../base/front-end.js";
import type { Options } from "../shared/checker.js";
import { evidenceIn, type Format } from "./output.js";
import { problemOf, whichCheck } from "./problem.js";
import type { Recorder } from "./report.js";

export async function* solversOutput(job: Job<Options>): AsyncGenerator<Chunk> {
  const file = job.proof.name;
  const evidence = await evidenceIn(job, job.options.format as Format | undefined);
  const problem = problemOf(job, evidence.check);
  const recorder = job.options.listener as Recorder | undefined;
  if (recorder) recorder.terms = problem.terms;
  if (problem.checks > 1) job.warn(whichCheck(problem));
  switch (evidence.format) {
    case "smt-model":
      yield (await import("./model/index.js")).checkModel(problem, evidence.first, file, (message) =>
        job.warn(message),
      );
      return;
    case "alethe":
      yield* (await import("./alethe/index.js")).checkAlethe(problem, evidence.all, file, recorder);
      return;
    case "z3":
      yield* (await import("./z3/index.js")).checkZ3(problem, evidence.first, file, recorder);
  }
}
