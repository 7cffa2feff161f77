import { jsonLine } from "../../base/hidden.js";
import { fileInput } from "../../library/input.js";
import type { Reading, Settings, Task } from "../../library/task.js";
import { syntaxOf } from "../../library/theories.js";
import { printOut } from "../print.js";
import { interruptibly } from "../signals.js";
import { runWithBar } from "../task.js";
import { oneLine, printVerdict } from "../verdict.js";

export type Flags = Settings & { readonly json?: boolean };

/** Gives the exit code: 0 where the problem was read, and otherwise that of the verdict. */
export function runRead(path: string, { json, ...settings }: Flags): Promise<number> {
  const task: Task = { command: "read", problem: fileInput(path), proof: undefined, settings };
  return interruptibly(async (signal) => {
    const heard: { reading?: Reading } = {};
    const result = await runWithBar(task, {
      signal,
      hear(event) {
        if (event.kind === "reading") heard.reading = event.reading;
      },
    });
    if (heard.reading === undefined) return printVerdict(result, { json }, path);
    printOut(json ? jsonLine(heard.reading) : asText(heard.reading));
    return 0;
  });
}

/** The warnings come last, where a long statement does not hide them. */
function asText(reading: Reading): string {
  const { comment } = syntaxOf(reading);
  const statement = reading.statement.split("\n").filter((line) => line !== "");
  const warnings = reading.warnings.map((warning) => `${comment} warning: ${warning}`);
  return [...statement, ...warnings].map((line) => `${oneLine(line)}\n`).join("");
}
