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
};
