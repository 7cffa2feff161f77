import { Failure } from "../../base/failure.js";
import { kernel } from "../../kernel/sorted/index.js";
import type { Checker } from "../shared/checker.js";
import { isMaximalCertificate, savedCertificate } from "../shared/saved-certificate.js";
import { FORMATS } from "./formats.js";

export const checker: Checker = {
  kernel,
  async frontEndFor({ name: file, head }, { kernelAlone, options: { format } }) {
    if (kernelAlone || format === "maxc" || isMaximalCertificate(head)) return { frontEnd: savedCertificate };
    if (format !== undefined && !Object.hasOwn(FORMATS, format))
      throw new Failure("error", `the format ${format} is not for an SMT-LIB problem`, {
        file,
        code: "mismatch",
      });
    return { frontEnd: (await import("./front-end.js")).solversOutput };
  },
  async *search(job) {
    yield (await import("./search.js")).search(job);
  },
  async pose(problem, syntax, posing) {
    if (syntax !== undefined) (await import("./pose.js")).pose(problem, posing);
    return syntax !== undefined;
  },
  query: async (checked) => (await import("./certificate/facts.js")).factsOf(checked),
  replay: async (...given) => (await import("./export.js")).replayOf(...given),
  recorder: async () => new (await import("./report.js")).Recorder(),
  steps: async (recorded, _, isVerified) => (await import("./report.js")).draftsOf(recorded, isVerified),
  statementParts(printed) {
    const lines = printed.split("\n").filter((line) => line !== "");
    return [{ heading: "The commands in force at the script's last check", lines }];
  },
};
