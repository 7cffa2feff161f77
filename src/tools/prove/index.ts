// Runs a prover, and checks what it answers. Nothing here makes the verdict `verified`: that comes from the check.
import { createReadStream, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { Failure } from "../../base/failure.js";
import type { OutputFile } from "../../library/host.js";
import { nameInput } from "../../library/input.js";
import { createOutput } from "../../library/node/output.js";
import { onFile } from "../../library/node/system-error.js";
import { runInThread } from "../../library/node/thread.js";
import type { Progress } from "../../library/options.js";
import { causeOf, type NotVerified, type Result, type Syntax } from "../../library/result.js";
import type { Settings, Task } from "../../library/task.js";
import { type Claim, readClaim } from "./claim.js";
import { noAnswer } from "./no-answer.js";
import { type Posed, poseProblem, type ProblemFile } from "./posing.js";
import { type Ending, findProgram, runProgram } from "./program.js";
import {
  type Language,
  problemsFor,
  type Prover,
  proversFor,
} from "../../theories/classical/provers/provers.js";
import { Watch } from "./watch.js";
import { PROBLEM_FILES, PROOF_FILE, Workspace } from "./workspace.js";

const MILLISECONDS_BETWEEN_PROGRESS = 200;
/** A SAT solver's format depends on its version and flags, so that is detected. */
const FORMATS = { dimacs: undefined, tptp: "tstp", ladr: "prover9" } as const;

export interface ProveOptions extends Pick<
  Settings,
  "timeout" | "maxMemory" | "threads" | "output" | "ignoreHeader"
> {
  /** They come after the prover's usual flags. */
  readonly extraArguments: readonly string[];
  /** Where to save the prover's proof or model, right or wrong. */
  readonly keepProof?: string;
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
}

/** What was run, and the status that it printed. */
interface ProverRun {
  readonly command: readonly string[];
  readonly status?: string;
}

export type Proved = Result & { readonly prover?: ProverRun };

/** It never throws, and leaves no process and no temporary file. */
export function prove(prover: Prover, problem: string, options: ProveOptions): Promise<Proved> {
  return new Attempt(prover, nameInput({ path: problem }, "problem") as ProblemFile, options).result();
}

class Attempt {
  private readonly watch: Watch;
  private workspace: Workspace | undefined;
  private kept: OutputFile | undefined;
  private syntax: Syntax | undefined;
  private run: ProverRun | undefined;

  constructor(
    private readonly prover: Prover,
    private readonly problem: ProblemFile,
    private readonly options: ProveOptions,
  ) {
    this.watch = new Watch(options, options.signal);
  }

  async result(): Promise<Proved> {
    try {
      const result = await this.perform().catch((error: unknown) => this.notVerified(error));
      return { ...result, ...(this.run && { prover: this.run }) };
    } finally {
      this.watch.close();
      this.kept?.discard();
      this.workspace?.remove();
    }
  }

  private async perform(): Promise<Result> {
    const { prover, watch } = this;
    const program = findProgram(prover.programs);
    const name = basename(program);
    this.openOutputs();
    const workspace = (this.workspace = new Workspace());

    const { ignoreHeader, output, keepProof: callersOutput } = this.options;
    const posed = await poseProblem(
      this.problem,
      { ignoreHeader, output, callersOutput },
      prover,
      workspace,
      watch,
    );
    if ("verdict" in posed) return posed;
    this.syntax = posed.language === "dimacs" ? "dimacs" : "tptp";
    if (!problemsFor(prover).includes(posed.language)) throw this.misfit(name, posed.language);

    watch.activity = `while ${name} ran`;
    const command = [program, ...(await this.argumentsFor(program, workspace))];
    this.run = { command };
    const ending = await this.runProver(command, workspace);
    const claim = await readClaim(workspace.output, prover.reads, watch.signal);
    this.run = { command, status: claim?.status };
    if (claim?.finding !== "refutation" && claim?.finding !== "model")
      throw noAnswer(name, claim, ending, workspace);

    watch.activity = `while checking the answer of ${name}`;
    return this.check(posed, name, claim, workspace);
  }

  /** An output that cannot be written should not cost a long search first. */
  private openOutputs(): void {
    const { output, keepProof } = this.options;
    if (output !== undefined) assertWritable(output);
    if (keepProof !== undefined) this.kept = createOutput(keepProof, () => undefined);
  }

  private misfit(name: string, language: Language): Failure {
    const others = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(proversFor(language));
    const reason = `${name} does not take a ${language.toUpperCase()} problem: use ${others}`;
    return new Failure("error", reason, { file: this.problem.name });
  }

  private async argumentsFor(program: string, workspace: Workspace): Promise<string[]> {
    const { prover } = this;
    let newerFlags = prover.newerFlags ?? [];
    if (newerFlags.length > 0) {
      await runProgram(program, ["--help"], workspace, this.watch);
      const words = readFileSync(workspace.output, "latin1").split(/[\s=]/);
      newerFlags = newerFlags.filter((flag) => words.includes(flag));
    }
    const files = prover.files(PROBLEM_FILES[prover.reads], PROOF_FILE);
    return [...prover.flags, ...newerFlags, ...this.options.extraArguments, ...files];
  }

  private async runProver([program, ...args]: readonly string[], workspace: Workspace): Promise<Ending> {
    const timer = setInterval(
      () => this.options.onProgress({ phase: "proving", done: workspace.written(), total: undefined }),
      MILLISECONDS_BETWEEN_PROGRESS,
    );
    return runProgram(program, args, workspace, this.watch).finally(() => clearInterval(timer));
  }

  private async check(posed: Posed, name: string, claim: Claim, workspace: Workspace): Promise<Result> {
    const { maxMemory, threads, output, ignoreHeader, keepProof, onProgress } = this.options;
    const isModel = claim.finding === "model";
    const path = posed.language === "dimacs" && !isModel ? workspace.proof : workspace.output;
    // A missing proof is an empty one, which is right for a problem that needs none.
    if (!existsSync(path)) writeFileSync(path, "");
    await this.keep(path);

    const proof = { kind: "file", name: keepProof ?? `<${name}'s answer>`, path } as const;
    const format = isModel ? "model" : FORMATS[this.prover.reads];
    const task: Task = {
      command: output === undefined ? "check" : "elaborate",
      problem: { kind: "bytes", name: this.problem.name, bytes: posed.bytes },
      proof,
      settings: { includes: posed.includes, format, maxMemory, threads, output, ignoreHeader },
    };
    const result = await runInThread(task, {
      signal: this.watch.signal,
      hear: (event) => event.kind === "progress" && onProgress(event.progress),
    });
    if (result.verdict === "verified") return result;
    if (result.limit === "aborted") this.watch.signal.throwIfAborted();
    if (result.verdict !== "error" || result.file !== proof.name) return result;
    // An error is the user's to mend, and this is not.
    const reason = `${name} reports ${claim.status}, but its answer cannot be read: ${result.reason}`;
    return { ...result, verdict: "undecided", reason };
  }

  private async keep(path: string): Promise<void> {
    if (this.kept === undefined) return;
    const pieces = createReadStream(path, { highWaterMark: 1 << 20, signal: this.watch.signal });
    for await (const piece of pieces as AsyncIterable<Buffer>) this.kept.write(piece);
    this.kept.commit();
  }

  private notVerified(error: unknown): NotVerified {
    const { signal } = this.watch;
    // A stream that the signal ends throws an error of its own.
    const cause = causeOf(signal.aborted ? signal.reason : error);
    return { ...cause, ...(this.syntax && { syntax: this.syntax }), warnings: [] };
  }
}

/** Opening and closing a named pipe would end its reader's wait. */
function assertWritable(path: string): void {
  const isPipe = onFile("write", path, () => statSync(path, { throwIfNoEntry: false }))?.isFIFO();
  if (!isPipe) createOutput(path, () => undefined).discard();
}
