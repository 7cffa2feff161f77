import type { Chunk, Legend } from "../../../../base/chunk.js";
import type { Place } from "../../../../base/failure.js";
import type { Listener } from "../listener.js";
import type { Goals } from "../../../../first-order/reconstruction/derivation/goals.js";
import type { Node } from "../../../../first-order/reconstruction/derivation/graph.js";
import { MODE } from "../../sat/certificate/numbering.js";
import type { ClauseStore } from "../../sat/clauses/store.js";
import { readDimacs } from "../../sat/dimacs/read.js";
import type { Locate } from "../../sat/scan/scanner.js";
import { LKF_MODE } from "../../../../fpc/maxc/codes.js";
import type { Outcome, Refused, Session } from "../../../../kernel/index.js";
import type { Cause } from "../../../../base/cause.js";
import type { Source } from "../../../../base/front-end.js";
import type { Feeding, Recorder as AnyRecorder } from "../../../shared/checker.js";
import { ClausalFollower } from "./clausal.js";
import { FrameSplitter } from "./frames.js";
import { proverSteps, unhintedLemmas } from "./outlines.js";
import type { RecordedModel, RecordedProof } from "./recording.js";

/** Watches a check, and keeps what a report needs. It notes a frame only once the kernel has judged it. */
export class Recorder implements AnyRecorder, Listener {
  private readonly splitter = new FrameSplitter();
  private problem: Source | undefined;
  private session: Session | undefined;
  private outcome: Outcome | undefined;

  private readonly lkf = {
    frames: [] as Int32Array[],
    places: new Map<number, Place>(),
    introduced: [] as string[],
  };
  private core: Int32Array | undefined;
  private clausal: ClausalFollower | undefined;
  private model: RecordedModel | undefined;

  private nodes: readonly Node[] | undefined;
  private goalsOfNodes: Goals | undefined;
  private json: object | undefined;
  private searched: readonly [ClauseStore, Locate] | undefined;
  private unsentChunks: readonly Chunk[] | undefined;
  private failing: Place | undefined;

  derivation(nodes: readonly Node[]): void {
    this.nodes = nodes;
  }

  goals(goals: Goals): void {
    this.goalsOfNodes = goals;
  }

  certificate(json: object): void {
    this.json = json;
  }

  /** Of two readings of a DRAT proof, a failure is worded for the first. */
  unhinted(store: ClauseStore, locate: Locate): void {
    this.searched ??= [store, locate];
  }

  readonly unsent = (chunks: readonly Chunk[], failing: Place): void => {
    this.failing = failing;
    this.unsentChunks = chunks;
  };

  follow(problem: Source, { session, chunks }: Feeding): Feeding {
    [this.problem, this.session] = [problem, session];
    let current: Chunk | undefined;
    async function* watched(): AsyncGenerator<Chunk> {
      for await (const chunk of chunks) yield (current = chunk);
    }
    const feed = (bytes: Uint8Array) => this.note(bytes, session.feed(bytes), current?.legend?.());
    return { chunks: watched(), session: { ...session, feed } };
  }

  finish(cause: Cause | undefined): RecordedProof {
    // The steps before a failure get their hearing now, when that can no longer change the verdict.
    for (const chunk of this.unsentChunks ?? [])
      this.note(chunk.bytes, this.session?.feed(chunk.bytes), chunk.legend?.());
    return this.proof(cause);
  }

  private note(
    bytes: Uint8Array,
    outcome: Outcome | undefined,
    legend: Legend | undefined,
  ): Outcome | undefined {
    if (this.outcome) return outcome;
    this.outcome = outcome;
    // After any other outcome, there is no telling how far the kernel got.
    if (outcome === undefined || outcome.kind === "accepted" || this.refusal)
      for (const frame of this.splitter.split(bytes)) this.noteFrame(frame, legend);
    return outcome;
  }

  private noteFrame(frame: Int32Array, legend: Legend | undefined): void {
    const { lkf, clausal, refusal } = this;
    if (this.splitter.mode === LKF_MODE) {
      lkf.frames.push(frame);
      for (const [step, place] of legend?.places ?? []) lkf.places.set(step, place);
      for (const name of legend?.introduced ?? []) lkf.introduced.push(name);
    } else if (this.splitter.mode === MODE.core && !this.core) this.core = frame;
    else if (!clausal)
      this.clausal = new ClausalFollower(frame, readDimacs(this.problem as Source), this.core);
    else if (this.splitter.mode !== MODE.model) clausal.follow(frame, legend, refusal?.step);
    else {
      const literals = Array.from(frame, (value, i) => Math.sign(value) * clausal.nameOf(i + 1));
      this.model ??= {
        kind: "model",
        literals: literals.filter((literal) => literal !== 0),
        falsified: refusal?.detail,
      };
    }
  }

  private get refusal(): Refused | undefined {
    const { outcome } = this;
    return outcome?.kind === "refused" || outcome?.kind === "too-large" ? outcome : undefined;
  }

  private proof(cause: Cause | undefined): RecordedProof {
    const { model, searched, nodes, lkf } = this;
    if (model) return model;
    const followed = this.clausal?.result();
    if (followed?.clauses.length)
      return { kind: "clausal", ...followed, isElaborated: searched !== undefined };
    if (searched && lkf.frames.length === 0) return unhintedLemmas(...searched, cause);
    return {
      kind: "lkf",
      ...lkf,
      refusal: lkf.frames.length > 0 ? this.refusal : undefined,
      failing: this.outcome ? undefined : this.failing,
      derivation: nodes && proverSteps(nodes, this.goalsOfNodes),
      certificate: this.json,
    };
  }
}
