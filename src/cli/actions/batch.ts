import { gatherCases, type Gathered } from "../../tools/batch/cases/index.js";
import type { ProofOptions } from "../../tools/batch/results/basis.js";
import { type Entry, lineOf } from "../../tools/batch/results/entry.js";
import { outdatedFile, ResultsFile } from "../../tools/batch/results/file.js";
import { runBatch } from "../../tools/batch/run.js";
import { Summary } from "../../tools/batch/summary.js";
import { listed } from "../../tools/batch/text.js";
import { Failure } from "../../base/failure.js";
import { jsonLine } from "../../base/hidden.js";
import type { ShardOption } from "../../library/options.js";
import { causeOf } from "../../base/cause.js";
import { BatchBar, summaryText } from "../batch-display.js";
import { refuseOverwriting } from "../overwriting.js";
import { printError, printOut } from "../print.js";
import { interruptibly } from "../signals.js";
import { describe, EXIT_CODES } from "../verdict.js";

export interface BatchFlags extends ProofOptions {
  readonly json?: boolean;
  readonly output?: string;
  readonly resume?: boolean;
  readonly jobs?: number;
  readonly part?: ShardOption;
  readonly join?: string[];
}

/** Gives the exit code. Bad usage is a `TypeError`. */
export async function runBatchCommand(inputs: readonly string[], flags: BatchFlags): Promise<number> {
  const { json, output, resume, join = [] } = flags;
  if (resume && output === undefined) throw new TypeError("--resume needs -o, the file to go on with");
  if (output === "-") throw new TypeError("leave out -o for results on standard output");
  const outputs = output === undefined ? [] : [output];
  const family = flags.fpc === undefined ? [] : [flags.fpc];
  refuseOverwriting([...inputs, ...join, ...family], outputs);

  const reportTrouble = (error: unknown): number => {
    const cause = causeOf(error);
    if (json) printOut(jsonLine({ ...cause, warnings: [] }));
    else printError(`maxchecker: ${describe(cause)}\n`);
    return EXIT_CODES[cause.verdict];
  };
  try {
    const gathered = await gatherCases(inputs, [
      ...outputs,
      ...outputs.map(outdatedFile),
      ...join,
      ...family,
    ]);
    if (gathered.cases.length === 0) throw new Failure("error", `there are no proofs in ${listed(inputs)}`);
    return await interruptibly((signal) => runAndPrint(gathered, flags, signal).catch(reportTrouble));
  } catch (error) {
    return reportTrouble(error);
  }
}

async function runAndPrint(gathered: Gathered, flags: BatchFlags, signal: AbortSignal): Promise<number> {
  const { json, output, resume = false, jobs, part, join, ...options } = flags;
  const warnings = [...gathered.warnings];
  const summary = new Summary();
  const results: Entry[] = [];
  const bar = new BatchBar(summary);
  const file = output === undefined ? undefined : new ResultsFile(output, resume);
  try {
    await runBatch(
      gathered.cases,
      { options, jobs, part, join, signal, resumed: resume ? file : undefined },
      {
        start(total, kept, outdated) {
          Object.assign(summary, { total, resumed: kept.length });
          for (const entry of kept) summary.add(entry);
          if (outdated > 0 && output !== undefined)
            warnings.push(`${outdated} of the earlier results no longer held: see ${outdatedFile(output)}`);
          const others = (file?.entries.length ?? 0) - kept.length - outdated;
          if (others > 0)
            warnings.push(`${others} of the earlier results are not of this batch: they stay, unexamined`);
          bar.start();
        },
        add(entry) {
          if (file) file.add(entry);
          else if (json) results.push(entry);
          else bar.printAbove(lineOf(entry));
          summary.add(entry);
          bar.update();
        },
      },
    );
  } finally {
    bar.stop();
    file?.close();
  }

  warnings.push(...summary.warnings());
  const outcome = summary.verdict();
  if (json) {
    const { total, counts, cautions, resumed } = summary;
    const lostParts = join && summary.lostParts();
    const object = {
      ...outcome,
      total,
      counts,
      ...(Object.keys(cautions).length > 0 && { cautions }),
      resumed,
      lostParts,
      warnings,
      ...(!file && { results }),
    };
    printOut(jsonLine(object));
  } else (file ? printOut : printError)(summaryText(summary, warnings));
  return EXIT_CODES[outcome.verdict];
}
