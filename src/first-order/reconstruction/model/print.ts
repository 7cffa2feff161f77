import type { Budget } from "../../../base/budget.js";
import { type Structure, tuples } from "./structure.js";
import type { Word } from "./vocabulary.js";

/** One line for the domain and one for each symbol. A table lists the exceptions to its most common value. */
export function printStructure(structure: Structure, vocabulary: readonly Word[], budget: Budget): string {
  const elements = Array.from({ length: structure.size }, (_, i) => i);
  const lines = vocabulary.map((word) => printTable(structure, word, budget));
  return [`domain: ${elements.join(", ")}`, ...lines].join("\n");
}

function printTable(structure: Structure, { kind, name, arity }: Word, budget: Budget): string {
  const rows: { readonly args: readonly number[]; readonly value: string }[] = [];
  const counts = new Map<string, number>();
  for (const args of tuples(structure.size, arity)) {
    budget.tick();
    const value = String(kind === "function" ? structure.valueOf(name, args) : structure.holds(name, args));
    rows.push({ args, value });
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const [usual] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const verb = kind === "function" ? "=" : "is";
  if (arity === 0) return `${name} ${verb} ${usual}`;
  const exceptions = rows
    .filter(({ value }) => value !== usual)
    .map(({ args, value }) => `${name}(${args.join(",")}) ${verb} ${value}`);
  const general = `${name}(${new Array<string>(arity).fill("_").join(",")}) ${verb} ${usual}`;
  return exceptions.length === 0 ? general : `${exceptions.join(", ")}, otherwise ${general}`;
}
