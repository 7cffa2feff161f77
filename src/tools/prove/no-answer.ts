// Words why a prover's run left nothing to check.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { Failure } from "../../base/failure.js";
import { decodeText } from "../../base/text.js";
import type { Claim } from "./claim.js";
import type { Ending } from "./program.js";
import type { Workspace } from "./workspace.js";

const TAIL_BYTES = 4096;
const MOST_LINES = 3;
const MOST_CHARACTERS = 300;

export function noAnswer(
  name: string,
  claim: Claim | undefined,
  ending: Ending,
  workspace: Workspace,
): Failure {
  const undecided = (reason: string): Failure =>
    new Failure("undecided", `${name} ${reason}`, { code: "no-answer" });
  if (claim?.finding && "unchecked" in claim.finding)
    return undecided(`reports ${claim.status}, which is unchecked: ${claim.finding.unchecked}`);
  if (ending.signal === undefined && claim !== undefined) return undecided(`gave up (${claim.status})`);
  const words = lastWords(workspace.errors) || lastWords(workspace.output);
  const quoted = words === "" ? "" : `: ${words}`;
  if (ending.signal === undefined)
    return undecided(`ended with exit code ${String(ending.exitCode)} and no answer${quoted}`);
  return undecided(`was ended by ${ending.signal} before it answered${quoted}`);
}

function lastWords(path: string): string {
  const fd = openSync(path, "r");
  const tail = new Uint8Array(TAIL_BYTES);
  const length = readSync(fd, tail, { position: Math.max(0, fstatSync(fd).size - TAIL_BYTES) });
  closeSync(fd);
  const lines = decodeText(tail.subarray(0, length))
    .split("\n")
    .filter((line) => /\w/.test(line));
  const words = lines.slice(-MOST_LINES).join(" ").replace(/\s+/g, " ").trim();
  return words.length > MOST_CHARACTERS ? `…${words.slice(-MOST_CHARACTERS)}` : words;
}
