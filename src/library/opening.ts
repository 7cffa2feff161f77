import type { Cause } from "../base/cause.js";
import { Failure } from "../base/failure.js";
import type { Job, ProofSource } from "../base/front-end.js";
import type { Session } from "../kernel/index.js";
import {
  type Checker,
  type Feeding,
  openSession,
  type Options,
  type Statement,
} from "../theories/shared/checker.js";
import type { Theory } from "../theories/shared/theory.js";
import type { Evidence } from "./evidence.js";
import type { Host } from "./host.js";
import { readProblemFile } from "./problem/file.js";
import { type LoadedProblem, loadProblem, problemOfText } from "./problem/index.js";
import { asUtf8, type OpenProof, openProof, type ReadListener } from "./reading.js";
import type { NotVerified } from "./result.js";
import type { Observer, Task } from "./task.js";
import { type Route, type SyntaxName, theoryCalled, theoryFor, type TheoryName } from "./theories.js";

/** A theory, with its code loaded. */
export interface Loaded {
  readonly theory: Theory;
  readonly checker: Checker;
}

/** The kernel, opened on a problem. */
export interface Opened extends Loaded {
  readonly problem: LoadedProblem;
  readonly syntax: SyntaxName;
  readonly statement: Statement;
  readonly session: Session;
  /** Whether the kernel takes a certificate for it. If not, the session's outcome says why. */
  readonly readable: boolean;
}

export type Started = Opened & Feeding;

/** A job, but for its files. */
export type Tools = Omit<Job<Options>, "problem" | "proof">;

export interface ReadListeners {
  readonly problem: ReadListener;
  readonly proof: ReadListener;
}

/** Takes a task's inputs to their theory, and as far as a running front end. */
export class Opening {
  /** The problem as the user gave it. */
  given: Opened | undefined;
  route: Route = {};
  private translated: Opened | undefined;
  private proof: OpenProof | undefined;
  private readProof: ProofSource | undefined;
  private evidence: Evidence | undefined;

  constructor(
    private readonly task: Task,
    private readonly host: Host,
    private readonly observer: Observer,
    private readonly onRead: ReadListeners,
  ) {}

  /** Picks the theory, loads that one alone, and has its kernel read the problem. */
  async readProblem(): Promise<Loaded> {
    const { problem: input, settings } = this.task;
    const file = input && (await readProblemFile(input, this.host, this.onRead.problem));
    const theory =
      theoryCalled(settings.theory) ??
      (await theoryFor(file?.bytes, async () => (await this.openProof())?.head ?? new Uint8Array()));
    this.route = { theory: theory.name as TheoryName };
    this.host.refuseChangedKernel?.(theory);
    const loaded = { theory, checker: await theory.load() };
    if (input && file) {
      const problem = await loadProblem(file, input, loaded.checker, settings, this.host);
      this.given = this.open(loaded, problem, { translated: false });
    }
    return loaded;
  }

  /** Picks the front end, and has it translate the problem where the kernel cannot read that. */
  async start(loaded: Loaded, tools: Tools): Promise<Started> {
    const { given } = this;
    // The problem is not in another syntax, and a larger stack may yet read it.
    if (given?.readable === false && given.session.finish().kind === "exhausted")
      return { ...given, chunks: [] };
    const proof = await this.openProof();
    if (proof === undefined) return search(given as Opened, tools);
    const { frontEnd, translate } = await loaded.checker.frontEndFor(proof, {
      syntax: tools.options.syntax,
      hasProblem: given !== undefined,
      options: tools.options,
      kernelAlone: this.task.command === "verify",
    });
    if (given?.readable) return { ...given, chunks: frontEnd({ ...tools, ...readBy(given), proof }) };

    const translation = await translate?.({ ...tools, proof, problem: given?.problem });
    if (translation === undefined) {
      if (given !== undefined) return { ...given, chunks: [] };
      const reason = "this proof does not carry its problem: give the problem first";
      throw new Failure("error", reason, { file: proof.name, code: "usage" });
    }
    const { text } = translation;
    const problem = problemOfText("<translated problem>", text);
    const statement = { translated: true, text, ...(!given && { fromProof: true }) } as const;
    const opened = (this.translated = this.open(loaded, problem, statement));
    return { ...opened, chunks: opened.readable ? translation.elaborate({ ...tools, proof, problem }) : [] };
  }

  /** Adds what is known of the inputs to the cause of a failure. */
  inContext(cause: Cause): Omit<NotVerified, "warnings"> {
    const { given, translated, readProof: proof, route } = this;
    const misfit =
      proof && !cause.limit ? given?.checker.misfit?.(given.problem.bytes, proof.head) : undefined;
    const mismatch = { verdict: "error", code: "mismatch" } as const;
    if (misfit?.kind === "swapped")
      return { ...cause, ...mismatch, reason: `${cause.reason} (${misfit.reason})` };
    const own = this.evidence?.excuse(cause) ?? cause;
    // What a reader of the wrong format made of the proof would only mislead. Any other cause comes first.
    if (misfit?.kind === "other-format" && own === cause && cause.file === proof?.name && cause.code !== "io")
      return { ...mismatch, reason: misfit.reason, file: cause.file, ...route };
    return {
      ...own,
      ...(misfit && own.verdict === "rejected" && { reason: `${own.reason} (${misfit.reason})` }),
      ...route,
      ...(translated && { statement: translated.statement }),
    };
  }

  close(): void {
    this.proof?.close();
  }

  private async openProof(): Promise<ProofSource | undefined> {
    const { command, proof: input, settings } = this.task;
    if (this.readProof || input === undefined) return this.readProof;
    this.proof = await openProof(input, this.host, this.onRead.proof);
    const saved = await asUtf8(this.proof);
    // What looks like the prefix of a log may be part of a family's own format.
    if (command !== "verify" && settings.fpc === undefined)
      this.evidence = (await import("./evidence.js")).evidenceOf(saved);
    return (this.readProof = this.evidence ?? saved);
  }

  private open(loaded: Loaded, problem: LoadedProblem, statement: Statement): Opened {
    const { kernel } = loaded.checker;
    const syntax = kernel.syntaxOf(problem.bytes) as SyntaxName;
    this.observer.hear({ kind: "route", route: (this.route = { ...this.route, syntax }) });
    const { shard } = this.task.settings;
    const session = openSession(kernel, problem, shard && { index: shard.index - 1, count: shard.count });
    const readable = session.feed(new Uint8Array()) === undefined;
    return { ...loaded, problem, syntax, statement, session, readable };
  }
}

function readBy({ problem, session }: Opened): Pick<Job<Options>, "problem" | "view"> {
  return { problem, view: (part) => session.view(part) };
}

/** With no proof, the theory looks for one itself. */
function search(given: Opened, tools: Tools): Started {
  const { theory, checker, readable } = given;
  if (!readable) return { ...given, chunks: [] };
  return {
    ...given,
    chunks: checker.search?.({ ...tools, ...readBy(given) }) ?? lacks(theory, "search for a proof"),
  };
}

export function lacks({ name }: Theory, ability: string): never {
  throw new Failure("undecided", `the ${name} theory cannot ${ability}`);
}
