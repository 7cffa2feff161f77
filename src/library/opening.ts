import { Failure } from "../base/failure.js";
import type { Chunk, Job, ProofSource } from "../base/front-end.js";
import { kernel } from "../kernel/classical/index.js";
import type { Session } from "../kernel/index.js";
import { detectFrontEnd, lookSwapped } from "../theories/classical/detect.js";
import type { Evidence } from "./evidence.js";
import { FRONT_ENDS, type FrontEndModule, type FrontEndOptions } from "../theories/classical/front-ends.js";
import type { Host } from "./host.js";
import { openSession } from "./kernel-run.js";
import { type LoadedProblem, loadProblem, problemOfText } from "./problem/index.js";
import { asUtf8, type OpenProof, openProof, type ReadListener } from "./reading.js";
import type { Cause, NotVerified, Statement, Syntax } from "./result.js";
import type { Observer, Task } from "./task.js";

/** The kernel, opened on a problem. */
export interface Opened {
  readonly problem: LoadedProblem;
  readonly syntax: Syntax;
  readonly statement: Statement;
  readonly session: Session;
  /** Whether the kernel takes a certificate for it. If not, the session's outcome says why. */
  readonly readable: boolean;
}

/** The kernel, and what to feed it. */
export interface Started extends Opened {
  readonly chunks: AsyncIterable<Chunk> | Iterable<Chunk>;
}

/** A job, but for its files. */
export type Tools = Omit<Job<FrontEndOptions>, "problem" | "proof">;

/** Takes a task's two inputs as far as a running front end. */
export class Opening {
  /** The problem as the user gave it. */
  given: Opened | undefined;
  private translated: Opened | undefined;
  private proof: OpenProof | undefined;
  private evidence: Evidence | undefined;

  constructor(
    private readonly task: Task,
    private readonly host: Host,
    private readonly observer: Observer,
  ) {}

  async readProblem(onRead: ReadListener): Promise<void> {
    const { problem: input, settings } = this.task;
    if (input === undefined) return;
    this.given = this.open(await loadProblem(input, settings, this.host, onRead), { translated: false });
  }

  /** Picks the front end, and has it translate the problem where the kernel cannot read that. */
  async start(tools: Tools, onRead: ReadListener): Promise<Started> {
    const { given } = this;
    // The problem is not in another syntax, and a larger stack may yet read it.
    if (given?.readable === false && given.session.finish().kind === "exhausted")
      return { ...given, chunks: [] };
    const syntax = given?.readable ? given.syntax : undefined;
    this.proof = await openProof(this.task.proof, this.host, onRead);
    const saved = await asUtf8(this.proof);
    if (this.task.command !== "verify") this.evidence = (await import("./evidence.js")).evidenceOf(saved);
    const proof = this.evidence ?? saved;
    const { frontEnd, translate } = await this.loadFrontEnd(proof, syntax);
    if (given?.readable) return { ...given, chunks: frontEnd({ ...tools, proof, problem: given.problem }) };

    const translation = await translate?.({ ...tools, proof, problem: given?.problem });
    if (translation === undefined) {
      if (given !== undefined) return { ...given, chunks: [] };
      const reason = "this proof does not carry its problem: give the problem first";
      throw new Failure("error", reason, { file: proof.name });
    }
    const problem = problemOfText("<translated problem>", translation.tptp);
    const statement = {
      translated: true,
      text: translation.tptp,
      ...(!given && { fromProof: true }),
    } as const;
    const opened = (this.translated = this.open(problem, statement));
    return { ...opened, chunks: opened.readable ? translation.elaborate({ ...tools, proof, problem }) : [] };
  }

  /** Adds what is known of the inputs to the cause of a failure. */
  inContext(cause: Cause): Omit<NotVerified, "warnings"> {
    const { given, translated, proof } = this;
    const opened = translated ?? given;
    if (given && proof && !cause.limit && lookSwapped(given.problem.bytes, proof.head))
      return {
        ...cause,
        verdict: "error",
        reason: `${cause.reason} (the files look swapped: the problem comes first)`,
      };
    return {
      ...(this.evidence?.excuse(cause) ?? cause),
      ...(opened && { syntax: opened.syntax }),
      ...(translated && { statement: translated.statement }),
    };
  }

  close(): void {
    this.proof?.close();
  }

  private open(problem: LoadedProblem, statement: Statement): Opened {
    const syntax = kernel.syntaxOf(problem.bytes) as Syntax;
    this.observer.hear({ kind: "syntax", syntax });
    const { shard } = this.task.settings;
    const session = openSession(problem, shard && { index: shard.index - 1, count: shard.count });
    return { problem, syntax, statement, session, readable: session.feed(new Uint8Array()) === undefined };
  }

  private loadFrontEnd(
    { name: file, head }: ProofSource,
    syntax: Syntax | undefined,
  ): Promise<FrontEndModule> {
    const { command, settings } = this.task;
    const format = settings.fpc === undefined ? settings.format : "certificate";
    const kind = command === "verify" ? "maxc" : detectFrontEnd(head, syntax, format);
    // An empty SAT proof is right for a problem with an empty clause.
    if (head.length === 0 && kind !== "sat" && this.given?.readable !== false)
      throw new Failure("error", "the proof is empty", { file, line: 1, column: 1 });
    if (kind === "sat" && syntax === "tptp")
      throw new Failure("error", "a SAT proof needs a DIMACS problem", { file });
    if ((kind === "tstp" || kind === "prover9") && syntax === "dimacs")
      throw new Failure("error", "a first-order proof needs a first-order problem", { file });
    return FRONT_ENDS[kind]();
  }
}
