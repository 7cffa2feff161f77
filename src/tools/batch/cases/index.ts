import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { unpackedName } from "../../../base/archive-names.js";
import { Failure } from "../../../base/failure.js";
import { STANDARD_INPUT } from "../../../library/input.js";
import { onFile } from "../../../library/node/system-error.js";
import { listed } from "../text.js";
import { canonical, type Case, keyOf } from "./case.js";
import { filesIn } from "./folder.js";
import { readManifest } from "./manifest.js";
import { pairFiles } from "./pairing.js";

const MANIFEST_NAME = /(\.(tsv|csv|tab|jsonl|ndjson|txt|list|manifest)|(^|[\\/])[^.\\/]+)$/i;
const SPREADSHEET = /\.(xlsx?|ods)$/i;
const TABLE = /\.(tsv|csv|jsonl)$/i;

export interface Gathered {
  readonly cases: Case[];
  /** What the inputs hold that no case covers. */
  readonly warnings: string[];
}

/** The cases in manifests, folders and single files. `outputs` may lie in those folders, and are no proofs. */
export async function gatherCases(inputs: readonly string[], outputs: readonly string[]): Promise<Gathered> {
  const manifests: Case[][] = [];
  const found: string[][] = [];
  const skipped: string[] = [];
  const onSkipped = (place: string): void => void skipped.push(place);
  for (const input of inputs) {
    if (input === STANDARD_INPUT)
      manifests.push(readManifest(await buffer(process.stdin), "<stdin>", ".", onSkipped));
    else if (onFile("read", input, () => statSync(input)).isDirectory()) found.push(filesIn(input));
    else if (MANIFEST_NAME.test(input)) manifests.push(manifestAt(input, onSkipped));
    else if (SPREADSHEET.test(input))
      throw new Failure("error", "save this spreadsheet as CSV", { file: input });
    else if (unpackedName(input) !== input && TABLE.test(unpackedName(input)))
      throw new Failure("error", "unpack this manifest, or pipe it in as -", { file: input });
    else found.push([input]);
  }
  const own = new Set(outputs.map(canonical));
  const files = distinct(found.flat(), canonical).filter((path) => !own.has(canonical(path)));
  const { cases: paired, passedOver, shadowed } = pairFiles(files);
  const all = [...manifests.flat(), ...paired];
  const cases = distinct(all, keyOf);
  const warnings = [
    passedOver.length > 0 && `passed over as neither problem nor proof: ${listed(passedOver)}`,
    shadowed.length > 0 && `passed over for a problem of the same name: ${listed(shadowed)}`,
    skipped.length > 0 && `skipped as comments, though they name files: ${listed(skipped)}`,
    cases.length < all.length && `${all.length - cases.length} left out as listed twice`,
  ].filter((warning) => warning !== false);
  return { cases, warnings };
}

/** A manifest from a pipe lies in no folder, so its paths start at the working one. */
function manifestAt(path: string, onSkipped: (place: string) => void): Case[] {
  const bytes = onFile("read", path, () => readFileSync(path));
  return readManifest(bytes, path, statSync(path).isFile() ? dirname(path) : ".", onSkipped);
}

function distinct<T>(items: readonly T[], identityOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(identityOf(item)).size);
}
