import { builtInFamilies, targetsOf } from "../../theories/classical/certificate/families.js";
import type { Format } from "../../library/options.js";

const PROVER_FORMATS: Record<Format, string> = {
  lrat: "SAT: RUP and RAT steps with hints, in text or binary",
  lpr: "SAT: propagation redundancy with hints",
  lsr: "SAT: substitution redundancy with hints",
  drat: "SAT: RUP and RAT steps without hints, in text or binary",
  dpr: "SAT: propagation redundancy without hints",
  dsr: "SAT: substitution redundancy without hints",
  frat: "SAT: RUP and RAT steps with some hints, in text or binary",
  tracecheck: "SAT: resolution traces",
  model: "SAT: a satisfying assignment",
  tstp: "TSTP derivations, as E, Vampire and Metis print them",
  prover9: "Prover9's output",
  certificate: "A JSON certificate of one of the families",
  maxc: "A saved maximal certificate",
};

/** Lists what `--format`, a certificate's `fpc` and `--to` may name. */
export async function listFormats(json: boolean): Promise<string> {
  const formats = Object.entries(PROVER_FORMATS).map(([name, summary]) => ({ name, summary }));
  const families = (await builtInFamilies()).map((family) => ({
    name: family.name,
    summary: family.summary ?? "",
    targets: targetsOf(family),
  }));
  if (json) return `${JSON.stringify({ formats, families })}\n`;

  const width = Math.max(...[...formats, ...families].map(({ name }) => name.length));
  const rows = (items: typeof formats) =>
    items.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`);
  const lines = [
    "Proof formats (--format):",
    ...rows(formats),
    "",
    'Certificate families ("fpc"):',
    ...rows(families),
    "",
    "Targets of distillation (--to):",
    ...families.flatMap(({ targets }) => (targets.length > 0 ? `  ${targets.join(", ")}` : [])),
  ];
  return `${lines.join("\n")}\n`;
}
