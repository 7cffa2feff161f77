import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { STANDARD_INPUT } from "../../library/input.js";
import { onFile } from "../../library/node/system-error.js";
import { canonical, type Case, keyOf } from "./case.js";
import { filesIn } from "./folder.js";
import { readManifest } from "./manifest.js";
import { pairFiles } from "./pairing.js";

const MANIFEST_NAME = /(\.(tsv|csv|tab|jsonl|ndjson|txt|list|manifest)|(^|[\\/])[^.\\/]+)$/i;

export interface Gathered {
  readonly cases: Case[];
  /** The files that are neither problems nor proofs. */
  readonly passedOver: string[];
  /** How many cases were left out since they came a second time. */
  readonly repeats: number;
}

/** The cases in manifests, folders and single files. `outputs` may lie in those folders, and are no proofs. */
export async function gatherCases(inputs: readonly string[], outputs: readonly string[]): Promise<Gathered> {
  const listed: Case[][] = [];
  const found: string[][] = [];
  for (const input of inputs) {
    if (input === STANDARD_INPUT) listed.push(readManifest(await buffer(process.stdin), "<stdin>", "."));
    else if (onFile("read", input, () => statSync(input)).isDirectory()) found.push(filesIn(input));
    else if (MANIFEST_NAME.test(input)) listed.push(manifestAt(input));
    else found.push([input]);
  }
  const own = new Set(outputs.map(canonical));
  const files = distinct(found.flat(), canonical).filter((path) => !own.has(canonical(path)));
  const { cases: paired, passedOver } = pairFiles(files);
  const all = [...listed.flat(), ...paired];
  const cases = distinct(all, keyOf);
  return { cases, passedOver, repeats: all.length - cases.length };
}

/** A manifest from a pipe lies in no folder, so its paths start at the working one. */
function manifestAt(path: string): Case[] {
  const bytes = onFile("read", path, () => readFileSync(path));
  return readManifest(bytes, path, statSync(path).isFile() ? dirname(path) : ".");
}

function distinct<T>(items: readonly T[], identityOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(identityOf(item)).size);
}
