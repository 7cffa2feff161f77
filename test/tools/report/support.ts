import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { ReportData } from "../../../src/theories/shared/steps/data.js";
import { folderWith, resultOf } from "../../support/command.js";

export type Contents = { problem?: string | Uint8Array; proof: string | Uint8Array };

export const example = (folder: string, problem: string, proof: string) => ({
  problem: readFileSync(join("examples", folder, problem), "utf8"),
  proof: readFileSync(join("examples", folder, proof), "utf8"),
});

export const E = example("e", "problem.p", "eprover.out");
/** Step c_0_13 has a counter-model. */
export const WRONG_E = { ...E, proof: E.proof.replace("(times(X1,e)=X1)", "(times(X1,e)=e)") };

export function dataOf(html: string): ReportData | undefined {
  const encoded = /id="data">([^<]*)/.exec(html)?.[1];
  return encoded === undefined
    ? undefined
    : JSON.parse(gunzipSync(Buffer.from(encoded, "base64")).toString());
}

/** Runs `report` on files with these contents. */
export async function reportOn(contents: Contents, ...flags: string[]) {
  const cwd = folderWith(contents);
  const files = contents.problem === undefined ? ["proof"] : ["problem", "proof"];
  const result = await resultOf(["report", ...files, "-o", "page.html", ...flags], { cwd });
  const path = join(cwd, "page.html");
  const html = readFileSync(path, "utf8");
  const data = dataOf(html) as ReportData;
  const step = (name: string) => data.steps.find((candidate) => candidate.name === name);
  return {
    result,
    path,
    html,
    data,
    step,
    first: data?.steps[data.first],
    parentsOf: (name: string) => step(name)?.parents.map((parent) => data.steps[parent].name),
    having: (status: string) => data.steps.filter((each) => each.status === status).map(({ name }) => name),
  };
}
