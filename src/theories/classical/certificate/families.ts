import type { Family } from "../../../fpc/index.js";
import type { FamilyListing } from "../../shared/checker.js";

/** Each family is loaded only when a certificate names it. */
const BUILT_IN = new Map<string, () => Promise<Family>>([
  ["cnf", async () => (await import("../families/cnf.js")).cnf],
  ["oracle", async () => (await import("../families/oracle.js")).oracle],
  ["mating", async () => (await import("../families/mating.js")).mating],
  ["decide-depth", async () => (await import("../families/decide-depth.js")).decideDepth],
  ["expansion-tree", async () => (await import("../families/expansion-tree.js")).expansionTree],
  ["resolution", async () => (await import("../families/resolution.js")).resolution],
  ["paramodulation", async () => (await import("../families/paramodulation.js")).paramodulation],
  ["rewriting", async () => (await import("../families/rewriting.js")).rewriting],
  ["frege", async () => (await import("../families/frege.js")).frege],
  ["horn", async () => (await import("../families/horn.js")).horn],
  ["modal-tableau", async () => (await import("../families/modal-tableau.js")).modalTableau],
  ["modal-essential", async () => (await import("../families/modal-essential.js")).modalEssential],
]);

export const FAMILY_NAMES = [...BUILT_IN.keys()];

export async function builtInFamily(name: string): Promise<Family | undefined> {
  return BUILT_IN.get(name)?.();
}

export function builtInFamilies(): Promise<Family[]> {
  return Promise.all([...BUILT_IN.values()].map((load) => load()));
}

export async function familyListings(): Promise<FamilyListing[]> {
  return (await builtInFamilies()).map((family) => ({
    name: family.name,
    summary: family.summary ?? "",
    targets: targetsOf(family),
  }));
}

/** What `--to` may name for a family. */
export function targetsOf(family: Family): string[] {
  const variants = (family.variants ?? []).map((variant) => `${family.name}/${variant}`);
  return family.distil ? [family.name, ...variants] : [];
}
