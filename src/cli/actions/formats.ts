import { FORMATS, THEORIES } from "../../library/theories.js";
import type { Theory } from "../../theories/shared/theory.js";

interface Item {
  readonly name: string;
  readonly summary: string;
}

/** Lists what `--theory`, `--expect`, `--format`, a certificate's `fpc` and `--to` may name. */
export async function listFormats(json: boolean): Promise<string> {
  const formats = itemsOf(FORMATS);
  const listings = await Promise.all(
    THEORIES.map(async (theory) => (await (await theory.load()).families?.()) ?? []),
  );
  const families = listings.flat();
  const theories = THEORIES.map((theory, i) => ({
    ...described(theory),
    families: listings[i].map(({ name }) => name),
  }));
  if (json) return `${JSON.stringify({ formats, families, theories })}\n`;

  const sections: [heading: string, items: readonly Item[]][] = [
    ["Theories (--theory):", theories],
    ["Conclusions (--expect):", THEORIES.flatMap(({ conclusions }) => itemsOf(conclusions))],
    ["Proof formats (--format):", formats],
    ['Certificate families ("fpc"):', families],
  ];
  const width = Math.max(...sections.flatMap(([, items]) => items.map(({ name }) => name.length)));
  const lines = [
    ...sections.flatMap(([heading, items]) => [
      heading,
      ...new Set(items.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`)),
      "",
    ]),
    "Targets of distillation (--to):",
    ...families.flatMap(({ targets }) => (targets.length > 0 ? `  ${targets.join(", ")}` : [])),
  ];
  return `${lines.join("\n")}\n`;
}

function described({ name, summary, syntaxes, conclusions, formats, provers = {} }: Theory): Item {
  const names = Object.entries({ syntaxes, conclusions, formats, provers }).map(
    ([part, table]) => [part, Object.keys(table)] as const,
  );
  return { name, summary, ...Object.fromEntries(names) };
}

function itemsOf(table: Readonly<Record<string, string>>): Item[] {
  return Object.entries(table).map(([name, summary]) => ({ name, summary }));
}
