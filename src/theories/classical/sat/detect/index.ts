import type { Source } from "../../../../base/front-end.js";
import type { SatFormat } from "../options.js";
import { binarySyntax, binaryVariant, hasUnsignedIds, isBinary } from "./binary.js";
import type { Dialect, Head } from "./dialect.js";
import { mayBeModel, textSyntax } from "./text.js";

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
  const mayBeBinary = format !== "model" && format !== "tracecheck";
  const variant = mayBeBinary ? binaryVariant(head) : undefined;
  if (variant) return { ...named, ...variant, binary: true };
  const binary = mayBeBinary && isBinary(head);
  const syntax = named?.syntax ?? (binary ? binarySyntax(head) : textSyntax(head, problem));
  if (syntax === undefined) return undefined;
  if (binary) return { ...named, syntax, binary, unsignedIds: syntax === "lrat" && hasUnsignedIds(head) };
  return { ...named, syntax, binary, mayBeModel: !named && syntax === "drat" && mayBeModel(head) };
}
