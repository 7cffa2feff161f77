import type { Source } from "../../format.js";
import type { SatFormat } from "../options.js";
import { binarySyntax, hasUnsignedIds, isBinary } from "./binary.js";
import type { Dialect, Head } from "./dialect.js";
import { textSyntax } from "./text.js";

const NAMED: Record<SatFormat, Omit<Dialect, "binary">> = {
  lrat: { syntax: "lrat", witnesses: false },
  lpr: { syntax: "lrat", witnesses: true },
  lsr: { syntax: "lrat", witnesses: true },
  drat: { syntax: "drat", witnesses: false },
  dpr: { syntax: "drat", witnesses: true },
  dsr: { syntax: "drat", witnesses: true },
  frat: { syntax: "frat" },
  tracecheck: { syntax: "tracecheck" },
  model: { syntax: "model" },
};

/** Tells a proof's format by its content, as far as `format` leaves it open. Undefined asks for a longer head. */
export function detect(head: Head, problem: Source, format?: SatFormat): Dialect | undefined {
  const named = format && NAMED[format];
  const binary = format !== "model" && format !== "tracecheck" && isBinary(head);
  const syntax = named?.syntax ?? (binary ? binarySyntax(head) : textSyntax(head, problem));
  if (syntax === undefined) return undefined;
  return { ...named, syntax, binary, unsignedIds: binary && syntax === "lrat" && hasUnsignedIds(head) };
}
