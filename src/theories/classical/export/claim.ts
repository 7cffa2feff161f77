/** A problem as a Coq proposition. Nothing here is trusted: Coq computes the proposition too, and compares. */
export interface Claim {
  readonly proposition: string;
  /** What a reader must know to match the proposition with the problem. It may hold the user's text. */
  readonly notes: readonly string[];
  /** What `tactic` needs, to tell Coq which binder is which symbol. */
  readonly definitions: readonly string[];
  /** Proves the proposition, given the lemma `accepted`. */
  readonly tactic: string;
}
