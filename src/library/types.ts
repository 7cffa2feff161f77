export type { Cause } from "../base/cause.js";
export type { Code } from "../base/failure.js";
export type { ProofFacts } from "../fpc/queries.js";
export type { Statement } from "../theories/shared/checker.js";
export type { Content, Input, ProblemInput } from "./input.js";
export type { CheckOptions, ElaborateOptions, Progress, ProveOptions, VerifyOptions } from "./options.js";
export type { Elaborated, NotVerified, Proved, Queried, Receipt, Result, Verified } from "./result.js";
export type { Conclusion, Format } from "./theories.js";
