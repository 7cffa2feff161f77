export type { ProofFacts } from "../fpc/queries.js";
export type { Content, Input } from "./input.js";
export type { CheckOptions, ElaborateOptions, Format, Progress, VerifyOptions } from "./options.js";
export type { Cause, Elaborated, NotVerified, Queried, Result, Statement, Verified } from "./result.js";
export type { Receipt } from "./shards.js";
